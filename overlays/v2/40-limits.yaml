overlay: 1.1.0
info:
  title: State the limits that the service applies
  version: 1.0.0
actions:
  - target: $.components.requestBodies.VerificationRequest.content['application/json'].schema
    description: A start needs a brand and a workflow, and silent auth can only come first.
    x-evidence: Vonage's workflow and silent-auth guides, and the document's own 422 example.
    update:
      required: [brand, workflow]
      properties:
        workflow:
          x-only-first: silent_auth

  - target: $.components.schemas.Brand
    description: A brand cannot hold a slash, brace, colon or dollar sign.
    x-evidence: The published description, which the schema does not reflect.
    update:
      pattern: ^[^/{}:$]*$
      x-pattern-rule: must not hold a slash, brace, colon or dollar sign

  - target: $.components.schemas.ClientRef.pattern
    description: The pattern forbids hyphens, and it is not known to be enforced.
    x-evidence: The document's own webhook examples have hyphens.
    remove: true

  - target: $.components.schemas.RCSChannel.required[?@ == 'from']
    description: Without a sender, RCS uses Vonage's default agent.
    x-evidence: Vonage's workflow guide.
    remove: true

  - target: $.components.schemas.code
    description: Codes are letters and digits, so nothing else can be the right one.
    x-evidence: The pattern of a custom code, and the silent-auth example.
    update:
      pattern: ^[a-zA-Z0-9]+$

  - target: $.components.schemas['Code', 'code']
    description: Say in words what a code's pattern wants.
    x-evidence: Our design.
    x-routine: true
    update:
      x-pattern-rule: must be letters and digits

  - target: $.components.requestBodies['CreateTemplateRequest', 'PatchTemplateRequest'].content['application/json'].schema.properties.name
    description: A template's name has no type, and loses its limits when it is changed.
    x-evidence: The limits on creation, and Vonage's Java SDK.
    update:
      type: string
      minLength: 1
      maxLength: 64
      pattern: ^[A-Za-z0-9_-]+$
      x-pattern-rule: must be letters, digits, hyphens and underscores

  - target: $.components.requestBodies['CreateTemplateRequest', 'CreateTemplateFragmentRequest']
    description: A body with required fields is itself required.
    x-evidence: The schemas of these bodies.
    update:
      required: true

  - target: $.components.schemas.text
    description: A fragment must have a place for the code.
    x-evidence: Vonage's template guide.
    update:
      pattern: \$\{code\}
      x-pattern-rule: must hold ${code}

  - target: $.components.parameters['page', 'page_size'].schema
    description: Pages count from one, and hold at least one item.
    x-evidence: The published page links, and Vonage's Java SDK.
    update:
      minimum: 1

  - target: $.components.schemas['ListTemplatesResponse', 'ListFragmentsResponse'].required[?@ == '_embedded']
    description: An empty page may have no _embedded.
    x-evidence: Vonage's Node SDK allows for it.
    remove: true

  - target: $.components.schemas.TemplateFragment
    description: A fragment always has its id and content. As published, an empty object is one.
    x-evidence: Every published example.
    update:
      required: [template_fragment_id, channel, locale, text]

  - target: $.components.schemas..[?@.type == 'string' || @.type == 'integer' || @.type == 'boolean'].default
    description: >-
      Defaults are the service's to apply. The locale is guessed from the number, and sending
      fraud_check without the capability is forbidden.
    x-evidence: Vonage's language guide; its SDKs, which disagree with the document on two defaults.
    remove: true

  - target: $.components.schemas.SilentAuthConfirmationSuccess.properties.request_id.example
    description: The example id is one character short.
    x-evidence: The same id elsewhere in the document.
    update: c11236f4-00bf-4b89-84ba-88b25df97315

  - target: $.components.requestBodies.VerificationRequest.content['application/json'].schema.properties.workflow.example[*].to
    description: The example number is one digit short.
    x-evidence: The same number elsewhere in the document.
    update: '447700900000'

overlay: 1.1.0
info:
  title: Name and describe the models
  version: 1.0.0
actions:
  - target: $.paths.*[?@.operationId == 'newRequest'].responses['202'].content['application/json'].schema
    description: Name the result of a start.
    x-evidence: Our design.
    x-routine: true
    update:
      title: StartResult
      description: A verification that has started.
      properties:
        check_url: {description: 'Where the device completes silent auth, if that is the first step.'}

  - target: $.components.schemas
    description: Name the other results, and describe their fields in our words.
    x-evidence: Our design.
    x-routine: true
    update:
      RequestId: {description: The verification's id.}
      CodeSubmitSuccess:
        title: CheckResult
        description: Proof that the code was right.
        properties:
          request_id: {description: The verification that succeeded.}
          status: {description: Always success; anything else raises.}
      SilentAuthConfirmationSuccess:
        title: SilentAuthResult
        description: The network's answer. The user is verified only once `check` accepts the code.
        properties:
          request_id: {description: The verification's id.}
          code: {description: The code to check. It has one attempt.}
      Link:
        description: A link to a related resource.
        properties:
          href: {description: The resource's URL.}
      Template:
        description: A named set of message texts.
        properties:
          template_id: {description: The template's id.}
          name: {description: The template's name.}
          is_default: {description: Whether it is used when a start names no template.}
          _links:
            title: TemplateLinks
            description: Where the template and its fragments are.
      TemplateFragment:
        title: Fragment
        description: A template's text for one channel and locale.
        properties:
          template_fragment_id: {description: The fragment's id.}
          channel: {description: The channel that it is for.}
          locale: {description: The locale that it is for.}
          text: {description: 'The text, with its placeholders.'}
          date_updated: {description: When it last changed.}
          date_created: {description: When it was created.}
          _links:
            title: FragmentLinks
            description: Where the fragment and its template are.
      PageLinks: {description: Where the other pages are.}
      ListTemplatesResponse:
        title: TemplatePage
        description: One page of templates.
        properties:
          _embedded:
            title: TemplatePageContent
            description: The templates on a page.
      ListFragmentsResponse:
        title: FragmentPage
        description: One page of fragments.
        properties:
          _embedded:
            title: FragmentPageContent
            description: The fragments on a page.

  - target: $.components.schemas
    description: Name the webhook payloads, and describe their fields in our words.
    x-evidence: Our design.
    x-routine: true
    update:
      Type: {description: The kind of webhook.}
      TriggeredAt: {description: When the step began.}
      VerifyResourceEventCallBackExample:
        title: Event
        description: The outcome of one step.
        properties:
          channel: {description: The step's channel.}
          status: {description: How the step ended.}
          finalized_at: {description: When the step ended.}
          client_ref: {description: The reference given to `start`.}
      VerifyResource:
        title: Summary
        description: The outcome of a whole verification.
        properties:
          submitted_at: {description: When it started.}
          status: {description: How it ended.}
          type: {description: The kind of webhook.}
          channel_timeout: {description: Seconds that each step was given.}
          client_ref: {description: The reference given to `start`.}
          workflow:
            description: What became of each step.
            items:
              title: SummaryStep
              description: What became of one step.
              properties:
                channel: {description: The step's channel.}
                initiated_at: {description: When the step began.}
                status: {description: How the step ended.}
      VerifySilentAuth:
        title: SilentAuthUpdate
        description: News of a silent-auth step.
        properties:
          channel: {description: The step's channel.}
          status: {description: Where the step stands.}
          action: {description: What the device must do next.}
      SilentAuthAction:
        description: What the device must do next.
        properties:
          type: {description: The kind of action.}
          check_url: {description: Where the device completes silent auth.}

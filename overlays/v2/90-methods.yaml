overlay: 1.1.0
info:
  title: Name the methods
  version: 1.0.0
actions:
  - target: $.paths.*[?@.operationId == 'newRequest']
    description: Name the method that starts a verification.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        start:
          description: Start a verification, trying each step of the workflow in turn. Each call costs money.

  - target: $.paths.*[?@.operationId == 'checkCode']
    description: Name the method that checks a code.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        check:
          description: Check a code, or a silent-auth token. Returns only if it was right.

  - target: $.paths.*[?@.operationId == 'cancelRequest']
    description: Name the method that cancels a verification.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        cancel:
          description: Stop a verification, from 30 seconds after its start until its second step.

  - target: $.paths.*[?@.operationId == 'nextWorkflow']
    description: Name the method that moves to the next step.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        next_workflow:
          description: Move on to the workflow's next step now.

  - target: $.paths.*[?@.operationId == 'silentAuthCheck']
    description: Name the method that follows a check URL, whose host varies.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        complete_silent_auth:
          description: >-
            Follow a silent-auth check URL, and return the code to pass to `check`. It works only
            over the mobile data connection of the device being verified.
          follow: check_url

  - target: $.paths.*[?@.operationId == 'listTemplates']
    description: Name the method that lists templates.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        templates.list:
          description: Iterate over all templates, fetching each page when it is reached.
          paginate: page
          items: [_embedded, templates]

  - target: $.paths.*[?@.operationId == 'createTemplate']
    description: Name the method that creates a template.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        templates.create:
          description: Create a template. An account can have ten.

  - target: $.paths.*[?@.operationId == 'getTemplate']
    description: Name the method that fetches a template.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        templates.get:
          description: Fetch a template.

  - target: $.paths.*[?@.operationId == 'updateTemplate']
    description: Name the method that changes a template.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        templates.update:
          description: Rename a template, or make it the default.

  - target: $.paths.*[?@.operationId == 'deleteTemplate']
    description: Name the method that deletes a template.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        templates.delete:
          description: Delete a template. Delete its fragments first.

  - target: $.paths.*[?@.operationId == 'listTemplateFragments']
    description: Name the method that lists fragments.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        fragments.list:
          description: Iterate over a template's fragments, fetching each page when it is reached.
          paginate: page
          items: [_embedded, template_fragments]

  - target: $.paths.*[?@.operationId == 'addTemplateFragmentToTemplate']
    description: Name the method that creates a fragment.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        fragments.create:
          description: Add the text for one channel and locale to a template.

  - target: $.paths.*[?@.operationId == 'getTemplateFragment']
    description: Name the method that fetches a fragment.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        fragments.get:
          description: Fetch a fragment.

  - target: $.paths.*[?@.operationId == 'updateTemplateFragment']
    description: Name the method that changes a fragment.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        fragments.update:
          description: Change a fragment's text.

  - target: $.paths.*[?@.operationId == 'deleteTemplateFragment']
    description: Name the method that deletes a fragment.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        fragments.delete:
          description: Delete a fragment.

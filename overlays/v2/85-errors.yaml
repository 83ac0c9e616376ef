overlay: 1.1.0
info:
  title: Name the error for each failure
  version: 1.0.0
actions:
  - target: $
    description: The HTTP status picks the class, as the problem's type cannot be relied on. The text tells conflicts apart.
    x-evidence: Replies in the Python SDK's tests, and the published list of errors.
    update:
      x-error-classes:
        http:
          '401': AuthenticationError
          '402': LowBalanceError
          '403': ForbiddenError
          '404': NotFoundError
          '409': ConflictError
          '410': TooManyAttemptsError
          '412': SilentAuthError
          '422': InvalidRequestError
          '429': RateLimitedError
          5XX: ServerError
      x-conflict-reasons:
        concurrent: Concurrent verifications
        too-early: within the first 30 seconds
        too-late: can't be cancelled now
        no-events: no more events
        no-code: does not support a code
        try-later: try again later
        template-exists: template with this name already exists
        max-templates: maximum of 10 custom templates
        not-empty-template: template is not empty
        fragment-exists: channel and locale already exists

  - target: $.paths.*[?@.operationId == 'newRequest']
    description: A conflict on a start is a verification already running.
    x-evidence: A reply in the Python SDK's tests.
    update:
      x-error-classes:
        http:
          '409': ConcurrentVerificationError

  - target: $.paths.*[?@.operationId == 'checkCode']
    description: A 400 on a check is a wrong code.
    x-evidence: A reply in the Python SDK's tests.
    update:
      x-error-classes:
        http:
          '400': InvalidCodeError

  - target: $.paths.*[?@.operationId == 'silentAuthCheck']
    description: A conflict here means that silent auth will not work on this device.
    x-evidence: The published errors msisdn-error and network-error; their status is assumed.
    update:
      x-error-classes:
        http:
          '409': SilentAuthError

  - target: $.components.schemas.code
    description: A typed code that cannot be right is a wrong code, and costs no attempt.
    x-evidence: Our design.
    x-routine: true
    update:
      x-error-class: InvalidCodeError

  - target: $.components.schemas['To', 'ToSilentAuth', 'ToEmail']
    description: A refused number or address is the user's to correct, whether we or the service refused it.
    x-evidence: Our design.
    x-routine: true
    update:
      x-error-class: InvalidRecipientError

  - target: $.paths['/templates', '/templates/{template_id}', '/templates/{template_id}/template_fragments', '/templates/{template_id}/template_fragments/{template_fragment_id}'].get
    description: These change nothing, so they may be repeated when a reply is lost. The silent-auth GET is not one of them.
    x-evidence: They are plain reads.
    update:
      x-safe-to-repeat: true

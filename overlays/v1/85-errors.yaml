overlay: 1.1.0
info:
  title: Name the error for each failure
  version: 1.0.0
actions:
  - target: $
    description: Failures arrive as HTTP 200 with a status. Each gets the class named for what the caller does next.
    x-evidence: The document's status tables, and a third party's tests against the service.
    update:
      x-error-classes:
        status:
          '1': RateLimitedError
          '2': InvalidRequestError
          '3': InvalidRequestError
          '4': AuthenticationError
          '5': ServerError
          '7': DestinationRefusedError
          '8': ForbiddenError
          '9': LowBalanceError
          '10': ConcurrentVerificationError
          '15': DestinationRefusedError
          '16': InvalidCodeError
          '17': TooManyAttemptsError
          '18': InvalidRequestError
          '19': ConflictError
          '20': ForbiddenError
          '29': ForbiddenError
          '101': NotFoundError
          '999': InvalidRequestError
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
      x-error-field: error_text
      x-conflict-reasons:
        concurrent: Concurrent verifications
        too-early: within the first 30 seconds
        too-late: can't be cancelled now
        no-events: No more events

  - target: $.paths['/check/{format}', '/control/{format}'].post
    description: Here status 6 means an unknown or finished request. On a start it means that routing failed.
    x-evidence: The document's examples, and a reply in the Python SDK's tests.
    update:
      x-error-classes:
        status:
          '6': NotFoundError

  - target: $.components.schemas.checkRequest.properties.code
    description: A typed code that cannot be right is a wrong code, and costs no attempt.
    x-evidence: Our design.
    x-routine: true
    update:
      x-error-class: InvalidCodeError

  - target: $.components.schemas['verifyRequest', 'psd2Request'].properties.number
    description: A refused number is the user's to correct, whether we or the service refused it.
    x-evidence: Our design.
    x-routine: true
    update:
      x-error-class: InvalidRecipientError

  - target: $.paths.*[?@.operationId == 'verifySearch']
    description: A search changes nothing, so it may be repeated when its reply is lost.
    x-evidence: It is a plain read.
    update:
      x-safe-to-repeat: true

overlay: 1.1.0
info:
  title: State the limits that the service applies
  version: 1.0.0
actions:
  - target: $.components.schemas.verifyRequest.properties.pin_code['minimum', 'maximum']
    description: Minimum and maximum mean nothing on a string.
    x-evidence: The field's own type.
    remove: true

  - target: $.components.schemas.verifyRequest.properties.pin_code
    description: They were meant as lengths.
    x-evidence: Vonage's Python SDK, and the field's nine-character example.
    update:
      minLength: 4
      maxLength: 10

  - target: $.components.schemas.checkRequest.properties.code
    description: A check must accept any custom code, which can have ten characters.
    x-evidence: The limits and example of pin_code.
    update:
      maxLength: 10

  - target: $.components.schemas['verifyRequest', 'psd2Request', 'checkRequest', 'controlRequest', 'networkUnblock', 'requestResponse'].properties['number', 'brand', 'payee', 'request_id', 'network']
    description: An empty value counts as a missing one.
    x-evidence: A third party's tests against the service.
    update:
      minLength: 1

  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_id'].schema
    description: An empty id finds nothing.
    x-evidence: The same tests.
    update:
      minLength: 1

  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_ids'].schema.items
    description: Nor does an empty id among several.
    x-evidence: Inferred from request_id.
    update:
      minLength: 1

  - target: $.components.schemas.psd2Request.properties.amount
    description: A payment is not negative, and the example of this number is a string.
    x-evidence: The field's own type and meaning.
    update:
      minimum: 0
      example: 48.5

  - target: $.components.schemas..[?@.type == 'string' || @.type == 'integer' || @.type == 'boolean'].default
    description: >-
      Defaults are the service's to apply. Sending lg=en-us overrides the language picked from the
      number, and the real wait between events depends on the workflow.
    x-evidence: The published description of lg, and Vonage's workflow guide.
    remove: true

  - target: $.paths['/{format}', '/check/{format}', '/control/{format}', '/psd2/{format}'].post
    description: These calls also work as a GET with a query. The client never uses that; the mock accepts it.
    x-evidence: Version 1.0.0 of the document, and a third party's tests against the service.
    update:
      x-also-accepts: get

  - target: $.paths.*[?@.operationId == 'verifySearch']
    description: A search also works as a POST with a form.
    x-evidence: A third party's tests against the service.
    update:
      x-also-accepts: post

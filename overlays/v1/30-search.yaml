overlay: 1.1.0
info:
  title: Search by one id or by several
  version: 1.0.0
actions:
  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_id'].required
    description: A search takes either request_id or request_ids.
    x-evidence: Vonage's other references, and its Python SDK.
    update: false

  - target: $.components.schemas
    description: The reply to several ids is in no reference.
    x-evidence: Replies in the tests of Vonage's Python SDK (JSON) and Java SDK (XML).
    update:
      searchListResponse:
        type: object
        required: [verification_requests]
        not:
          required: [status]
        xml:
          name: verification_requests
        properties:
          verification_requests:
            type: array
            items:
              $ref: '#/components/schemas/searchResponse'

  - target: $.paths.*[?@.operationId == 'verifySearch'].responses['200'].content.*.schema.oneOf
    description: That reply is a third member of the union, in JSON and in XML.
    x-evidence: The same replies.
    update:
      - $ref: '#/components/schemas/searchListResponse'

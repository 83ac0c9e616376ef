overlay: 1.1.0
info:
  title: One schema for every error
  version: 1.0.0
actions:
  - target: $..content['application/problem+json'].schema
    description: >-
      Each error has its own look-alike schema. The 401, 412 and next-workflow 409 are unions of
      two that every reply matches twice.
    x-evidence: The schemas differ only in their examples.
    remove: true

  - target: $.components.schemas
    description: One problem schema. Its type is optional and opaque, and a 409 names the running request.
    x-evidence: In the replies in the Python SDK's tests no type is the documented one, and the 409 has none.
    update:
      Problem:
        type: object
        required: [title, detail, instance]
        properties:
          type: {type: string}
          title: {type: string}
          detail: {type: string}
          instance: {type: string}
          request_id: {type: string}
          invalid_parameters:
            type: array
            items:
              type: object
              required: [name, reason]
              properties:
                name: {type: string}
                reason: {type: string}

  - target: $..content['application/problem+json']
    description: Every error uses it.
    x-evidence: The same replies.
    update:
      schema:
        $ref: '#/components/schemas/Problem'

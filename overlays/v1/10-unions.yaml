overlay: 1.1.0
info:
  title: Let status decide between success and error
  version: 1.0.0
actions:
  - target: $.components.schemas['requestResponse', 'checkResponse', 'controlResponse'].properties.status
    description: Only status 0 is a success. As published, a wrong code also matches the success schema.
    x-evidence: The document's own examples.
    update:
      enum: ['0']
      x-strict: true

  - target: $.components.schemas['requestResponse', 'requestErrorResponse', 'checkResponse', 'checkErrorResponse', 'searchResponse', 'searchErrorResponse', 'controlResponse', 'controlErrorResponse']
    description: A reply without a status says nothing, so it matches neither member.
    x-evidence: All 39 example replies have one.
    update:
      required: [status]

  - target: $.components.schemas['requestResponse', 'searchResponse']
    description: A started or found verification is of no use without its id.
    x-evidence: The document's own examples.
    update:
      required: [request_id]

  - target: $.components.schemas.networkUnblockResponseOk
    description: An empty object does not say that a network was unblocked.
    x-evidence: The document's own example.
    update:
      required: [network]

  - target: $.components.schemas['requestErrorResponse', 'checkErrorResponse', 'controlErrorResponse'].properties.status.enum[?@ == '0']
    description: Status 0 is listed among the errors, so a success matches both members.
    x-evidence: The document's own examples.
    remove: true

  - target: $.components.schemas.searchErrorResponse.properties.status.enum[?@ == 'IN PROGRESS']
    description: A record that is in progress is a result, not an error.
    x-evidence: Replies in the tests of Vonage's Python and Java SDKs.
    remove: true

  - target: $.components.schemas.searchErrorResponse.properties.status.enum[?@ == 'EXPIRED']
    description: A record that has expired is a result, not an error.
    x-evidence: Replies in the tests of Vonage's Python and Java SDKs.
    remove: true

  - target: $.components.schemas.searchErrorResponse.properties.status.enum[?@ == 'FAILED']
    description: A record that has failed is a result, not an error.
    x-evidence: The document lists it among a record's statuses too.
    remove: true

  - target: $.components.schemas.searchErrorResponse.properties.status.enum[?@ == 'CANCELLED']
    description: A record that was cancelled is a result, not an error.
    x-evidence: The document lists it among a record's statuses too.
    remove: true

  - target: $.components.schemas.searchErrorResponse.properties.status.example
    description: The example of an error status is a record's status.
    x-evidence: The document's own example of a failed search.
    update: '101'

  - target: $.components.schemas['requestErrorResponse', 'checkErrorResponse', 'searchErrorResponse', 'controlErrorResponse'].properties.status
    description: Any number but 0 is an error, listed or not.
    x-evidence: Each of Vonage's references lists a different set.
    update:
      pattern: ^[1-9][0-9]*$

  - target: $.components.schemas.searchResponse.properties.status
    description: A record's status is a word, which tells it from an error.
    x-evidence: The document's own examples.
    update:
      pattern: ^[A-Za-z]

  - target: $.paths.*[?@.operationId == 'networkUnblock'].responses['422'].content['application/json'].schema.oneOf[?(@['$ref'] == '#/components/schemas/networkUnblockResponseInvalidDuration')]
    description: Both members of the 422 have the same fields, so every reply matches both. One is enough.
    x-evidence: The two schemas differ only in their examples.
    remove: true

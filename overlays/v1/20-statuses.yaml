overlay: 1.1.0
info:
  title: List the missing error statuses
  version: 1.0.0
actions:
  - target: $.components.schemas.searchErrorResponse.properties.status.enum
    description: Search fails in the same ways as the other calls, and with 18 for more than ten ids.
    x-evidence: The document's examples (1 to 5), the Java SDK's tests (6), version 1.0.0 of the document (18).
    update: ['1', '2', '3', '4', '5', '6', '18']

  - target: $.components.schemas.requestErrorResponse.properties.status.enum
    description: Status 21 means that PSD2 is not enabled for the account.
    x-evidence: A 2019 revision of the document.
    update: ['21']

  - target: $.components.schemas['requestErrorResponse', 'checkErrorResponse', 'searchErrorResponse', 'controlErrorResponse'].properties.status.enum
    description: Status 999 answers a body that is not what its Content-Type says.
    x-evidence: A reply to a start, in issue 405 of Vonage's Java SDK. Assumed for the other calls.
    update: ['999']

  - target: $.paths.*[?@.operationId == 'networkUnblock'].responses
    description: Network-unblock answers with HTTP errors, but lists none for bad credentials.
    x-evidence: Inferred from v2, whose errors have the same shape.
    update:
      '401':
        description: Unauthorized
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/networkUnblockResponseForbidden'

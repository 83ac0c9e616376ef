overlay: 1.1.0
info:
  title: Say what each value is
  version: 1.0.0
actions:
  - target: $.components.schemas['verifyRequest', 'psd2Request'].properties.number
    description: A phone number, which may be national when a country comes with it.
    x-evidence: The published descriptions of number and country.
    update:
      x-kind: phone
      x-national-with: country

  - target: $.components.schemas['verifyRequest', 'psd2Request'].properties.lg
    description: A locale, in lower case with a hyphen.
    x-evidence: The published list.
    x-routine: true
    update:
      x-kind: locale

  - target: $.components.schemas.psd2Request.properties.amount
    description: The user reads this amount, so it goes out with exactly two decimals.
    x-evidence: The published example, 48.00.
    update:
      x-kind: amount

  - target: $.components.schemas['verifyRequest', 'checkRequest'].properties['pin_code', 'code']
    description: A one-time code. It is tidied the same way when set and when checked, and never shown.
    x-evidence: Our design.
    x-routine: true
    update:
      x-kind: code
      x-secret: true

  - target: $.components.schemas['checkRequest', 'controlRequest'].properties.request_id
    description: An id is 32 hex digits, so a UUID goes out without its hyphens.
    x-evidence: The field's own example, and the check's limit of 32 characters.
    update:
      x-kind: hex-id

  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_id'].schema
    description: So is the id in a search.
    x-evidence: The parameter's own example.
    update:
      x-kind: hex-id

  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_ids'].schema.items
    description: So is each id in a search for many.
    x-evidence: The parameter's own example.
    update:
      x-kind: hex-id

  - target: $.components.schemas.searchResponse.properties.checks.items.properties.code
    description: A search shows the codes that were tried.
    x-evidence: The document's own example.
    update:
      x-secret: true

  - target: $.components.schemas.searchResponse..['number', 'account_id', 'ip_address']
    description: These name a person or an account, so recordings leave them out.
    x-evidence: Our design.
    x-routine: true
    update:
      x-personal: true

  - target: $.components.schemas['checkResponse', 'searchResponse'].properties.price
    description: Prices are decimal strings of varying scale.
    x-evidence: Replies in the Python SDK's tests.
    update:
      x-kind: decimal

  - target: $.components.schemas.estimated_price_messages_sent
    description: So is the estimate.
    x-evidence: The same replies.
    update:
      x-kind: decimal

  - target: $.components.schemas.searchResponse..['date_submitted', 'date_finalized', 'first_event_date', 'last_event_date', 'date_received']
    description: Times come without a zone, which we take as UTC, and are empty until they happen.
    x-evidence: Replies in the tests of Vonage's PHP, Java and Python SDKs. The zone is assumed.
    update:
      x-kind: utc-time

  - target: $.components.schemas.networkUnblockResponseOk.properties.unblocked_until
    description: This time does have a zone.
    x-evidence: The field's own example.
    update:
      format: date-time

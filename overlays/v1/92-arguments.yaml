overlay: 1.1.0
info:
  title: Describe the arguments
  version: 1.0.0
actions:
  - target: $.components.schemas['verifyRequest', 'psd2Request'].properties
    description: Describe what the two kinds of start share.
    x-evidence: Vonage's reference and workflow guide, in our words.
    x-routine: true
    update:
      number: {description: 'The number to verify, with its country code unless `country` is given.'}
      country: {description: 'The two-letter country of a national number, such as GB.'}
      code_length: {description: 'How many digits the code has. By default, 4.'}
      lg: {description: 'The language of the message, such as en-gb. By default it follows the number.'}
      pin_expiry: {description: 'Seconds that a code lasts. By default, 300. If you give `next_event_wait` too, make this a multiple of it.'}
      next_event_wait: {description: 'Seconds between one SMS or call and the next. By default, the workflow decides.'}
      workflow_id:
        description: >-
          What to send, in order: 1, the default, is SMS, call, call; 2 is SMS, SMS, call; 3 is two
          calls; 4 is two SMS; 5 is SMS, call; 6 is one SMS; 7 is one call.

  - target: $.components.schemas
    description: Describe the remaining body fields.
    x-evidence: Vonage's reference, in our words.
    x-routine: true
    update:
      verifyRequest:
        properties:
          brand: {description: 'Your name, as the message gives it.'}
          sender_id: {description: 'The sender that the SMS shows, where the network allows it. By default, VERIFY.'}
          pin_code: {description: Your own code to send. Vonage must enable this for the account.}
      psd2Request:
        properties:
          payee: {description: Who is being paid.}
          amount: {description: 'The payment in euros. It is never rounded, so give at most two decimals.'}
      checkRequest:
        properties:
          request_id: {description: The id that the start returned.}
          code: {description: 'The code, as the user typed it.'}
          ip_address: {description: Ignored by the service.}
      controlRequest:
        properties:
          request_id: {description: The id that the start returned.}
      networkUnblock:
        properties:
          network: {description: 'The network''s code, as DestinationRefusedError gives it.'}
          unblock_duration: {description: 'Seconds until the block returns. By default, 3600.'}

  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_id']
    description: Describe the id to search for.
    x-evidence: Vonage's reference, in our words.
    x-routine: true
    update:
      description: The id that the start returned.

  - target: $.paths.*[?@.operationId == 'verifySearch'].parameters[?@.name == 'request_ids']
    description: Describe the ids to search for.
    x-evidence: Vonage's reference, in our words.
    x-routine: true
    update:
      description: The ids that the starts returned.

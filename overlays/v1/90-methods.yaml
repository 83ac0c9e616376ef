overlay: 1.1.0
info:
  title: Name the methods
  version: 1.0.0
actions:
  - target: $.paths.*[?@.operationId == 'verifyRequest']
    description: Name the method that starts a verification.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        start:
          description: Send a code to a number. Each call costs money.

  - target: $.paths.*[?@.operationId == 'verifyRequestWithPSD2']
    description: Name the method that starts a PSD2 verification.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        start_psd2:
          description: Send a code that authorises one payment. Each call costs money.

  - target: $.paths.*[?@.operationId == 'verifyCheck']
    description: Name the method that checks a code.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        check:
          description: Check the code that the user typed. Returns only if it was right.
          positional: [request_id]

  - target: $.paths.*[?@.operationId == 'verifySearch']
    description: One id and many ids have different results, so each gets a method.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        search:
          description: Look up a verification. One that failed or expired is a result, not an error.
          positional: [request_id]
          omit: [request_ids]
          returns: Verification
        search_many:
          description: >-
            Look up any number of verifications, ten to a request. Unknown ids are left out;
            NotFoundError means that none was found.
          positional: [request_ids]
          omit: [request_id]
          batch: request_ids
          items: [verification_requests]

  - target: $.paths.*[?@.operationId == 'verifyControl']
    description: Each control command gets a method.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        cancel:
          description: Stop a verification, from 30 seconds after its start until its second message.
          positional: [request_id]
          fixed: {cmd: cancel}
        trigger_next_event:
          description: Send the workflow's next SMS or call now.
          positional: [request_id]
          fixed: {cmd: trigger_next_event}

  - target: $.paths.*[?@.operationId == 'networkUnblock']
    description: Name the method that lifts a block.
    x-evidence: Our design.
    x-routine: true
    update:
      x-methods:
        unblock_network:
          description: Lift a fraud block on a network for a while. Vonage must enable this for the account.

overlay: 1.1.0
info:
  title: Name and describe the models
  version: 1.0.0
actions:
  - target: $.components.schemas
    description: Name the results, and describe their fields in our words.
    x-evidence: Our design.
    x-routine: true
    update:
      estimated_price_messages_sent:
        description: The estimated cost of the messages and calls, on pricing models that charge for them.
      requestResponse:
        title: StartResult
        description: A verification that has started.
        properties:
          request_id: {description: The id to check the code against. Keep it on your server.}
          status: {description: Always success; anything else raises.}
      checkResponse:
        title: CheckResult
        description: Proof that the code was right.
        properties:
          request_id: {description: The verification that succeeded.}
          event_id: {description: The SMS or call that carried the code.}
          status: {description: Always success; anything else raises.}
          price: {description: What the verification cost.}
          currency: {description: The currency of the prices.}
      controlResponse:
        title: ControlResult
        description: A command that was carried out.
        properties:
          status: {description: Always success; anything else raises.}
          command: {description: The command.}
      networkUnblockResponseOk:
        title: UnblockResult
        description: A network whose block is lifted.
        properties:
          network: {description: The network's code.}
          unblocked_until: {description: When the block returns.}
      searchListResponse:
        title: VerificationList
        description: The reply to a search for several ids.
        properties:
          verification_requests: {description: The verifications that were found.}
      searchResponse:
        title: Verification
        description: The record of a verification, running or finished.
        properties:
          request_id: {description: The verification's id.}
          account_id: {description: The account that started it.}
          status: {description: Where it stands.}
          number: {description: The number being verified.}
          price: {description: What it cost.}
          currency: {description: The currency of the prices.}
          sender_id: {description: The sender that the user saw.}
          date_submitted: {description: When it started.}
          date_finalized: {description: 'When it ended, if it has.'}
          first_event_date: {description: When the first SMS or call went out.}
          last_event_date: {description: When the latest SMS or call went out.}
          checks:
            description: The codes tried, in no set order.
            items:
              title: CheckAttempt
              description: One code that was tried.
              properties:
                date_received: {description: When it was tried.}
                code: {description: The code.}
                status: {description: Whether it was right.}
                ip_address: {description: No longer filled in.}
          events:
            description: The messages and calls sent.
            items:
              title: DeliveryEvent
              description: One SMS or call.
              properties:
                type: {description: How the code was sent.}
                id: {description: The event's id.}

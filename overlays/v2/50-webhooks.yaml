overlay: 1.1.0
info:
  title: Repair the webhook payloads
  version: 1.0.0
actions:
  - target: $.components.schemas.VerifyResourceEventCallBackExample.required[?@ == 'channel_timeout']
    description: An event requires a channel_timeout that it never defines.
    x-evidence: The published example has none.
    remove: true

  - target: $.components.schemas.VerifyResource.required[?@ == 'channel_timeout']
    description: The summary of a blocked request comes without a channel_timeout.
    x-evidence: The example in Vonage's anti-fraud guide.
    remove: true

  - target: $.components.schemas.Type
    description: The type tells an event from a summary.
    x-evidence: Vonage's webhook guide.
    update:
      enum: [event]
      x-strict: true

  - target: $.components.schemas.VerifyResource.properties
    description: A summary has its own type, can be blocked, and can list email and RCS steps.
    x-evidence: Vonage's anti-fraud guide, and the list of channels.
    update:
      type:
        enum: [summary]
        x-strict: true
      status:
        enum: [blocked]
      workflow:
        items:
          properties:
            channel:
              enum: [email, rcs]
            status:
              enum: [blocked]

  - target: $.components.schemas.VerifySilentAuth.properties.channel
    description: The channel tells a silent-auth update from other events.
    x-evidence: Vonage's webhook guide.
    update:
      x-strict: true

  - target: $.components.schemas
    description: Give the action a schema of its own, so that it can be referred to twice.
    x-evidence: Needed by the next actions.
    update:
      SilentAuthAction:
        type: object

  - target: $.components.schemas.SilentAuthAction
    description: Keep the action's published fields.
    x-evidence: The published schema.
    copy: $.components.schemas.VerifySilentAuth.properties.action

  - target: $.components.schemas.VerifySilentAuth.properties.action.*
    description: Empty the inline action.
    x-evidence: Its fields have been copied.
    remove: true

  - target: $.components.schemas.VerifySilentAuth.properties.action
    description: The action is an object, or an array of one.
    x-evidence: The document and the Java and Node SDKs have an object; the reference page and the PHP SDK an array.
    update:
      oneOf:
        - $ref: '#/components/schemas/SilentAuthAction'
        - type: array
          maxItems: 1
          items:
            $ref: '#/components/schemas/SilentAuthAction'

  - target: $.components.schemas.VerifySilentAuth.properties
    description: A silent-auth update can repeat the client_ref, as the other webhooks do.
    x-evidence: Assumed. Vonage says that callbacks include it, though this schema does not.
    update:
      client_ref:
        type: string
        description: The reference given to `start`. It is assumed, not known, that Vonage sends it here.

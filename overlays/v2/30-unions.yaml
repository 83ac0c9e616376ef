overlay: 1.1.0
info:
  title: Make success and each step unmistakable
  version: 1.0.0
actions:
  - target: $.components.requestBodies.VerificationRequest.content['application/json'].schema.properties.workflow.items
    description: The channel tells the steps apart.
    x-evidence: Each step's schema allows one channel.
    update:
      title: Step
      discriminator:
        propertyName: channel
        mapping:
          silent_auth: '#/components/schemas/SilentAuthChannel'
          rcs: '#/components/schemas/RCSChannel'
          sms: '#/components/schemas/SMSChannel'
          whatsapp: '#/components/schemas/WhatsAppChannel'
          voice: '#/components/schemas/VoiceChannel'
          email: '#/components/schemas/MailChannel'

  - target: $.components.schemas.CodeSubmitSuccess
    description: As published, an empty object is a successful check. It takes the status "completed".
    x-evidence: The published example, and a reply in the Python SDK's tests.
    update:
      required: [status]
      properties:
        status:
          enum: [completed]
          x-strict: true

  - target: $.components.schemas.SilentAuthConfirmationSuccess
    description: Silent auth has succeeded only if it gives a code to check.
    x-evidence: The published example.
    update:
      required: [request_id, code]
      properties:
        request_id: {minLength: 1}
        code: {minLength: 1}

  - target: $.components.schemas['RequestId', 'token']
    description: An empty id or token is none.
    x-evidence: Follows from their use.
    update:
      minLength: 1

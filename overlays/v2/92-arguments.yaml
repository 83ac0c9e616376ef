overlay: 1.1.0
info:
  title: Name the steps and describe the arguments
  version: 1.0.0
actions:
  - target: $.components.schemas
    description: Name the steps, and describe their fields in our words.
    x-evidence: Vonage's reference and guides.
    x-routine: true
    update:
      SilentAuthChannel:
        title: SilentAuth
        description: Ask the mobile network to vouch for the device. Only as the first step.
      RCSChannel: {title: Rcs, description: Send the code in an RCS message.}
      WhatsAppChannel: {title: WhatsApp, description: Send the code in a WhatsApp message.}
      VoiceChannel: {title: Voice, description: Read the code out in a call.}
      MailChannel: {title: Email, description: Send the code in an email.}
      SMSChannel:
        title: Sms
        description: Send the code in a text message.
        properties:
          entity_id: {description: The sender's registration with Indian carriers.}
          content_id: {description: The text's registration with Indian carriers.}
          app_hash: {description: The hash that lets your Android app read the code.}
      To: {description: 'The number to send to, with its country code.'}
      ToSilentAuth: {description: 'The device''s number, with its country code.'}
      ToEmail: {description: The address to send to.}
      FromSms: {description: 'The sender: a number, or a name of up to 11 letters and digits. By default, the brand.'}
      FromRcs: {description: 'Your RCS agent. By default, Vonage''s.'}
      FromWhatsApp: {description: Your WhatsApp Business number.}
      FromEmail: {description: Your own sending address. Vonage must enable this for the account.}
      ReuseCode:
        description: >-
          Whether to keep one code across the steps. Then a message that comes late still holds
          the right code. By default, each step sends a new code.
      Redirect: {description: 'Where the check URL ends up, with the result in the URL''s fragment.'}
      CoverageCheck: {description: 'Whether an unsupported network fails at once, which is the default. If not, the failure comes by webhook.'}
      Mode: {description: 'The advanced mode works only by webhook, and ends in a token. By default, standard.'}
      WhatsAppMode: {description: 'With zero_tap, an Android app receives the code by itself. By default, otp_code.'}

  - target: $.components
    description: Describe the arguments of the methods in our words.
    x-evidence: Vonage's reference and guides.
    x-routine: true
    update:
      schemas:
        Brand: {description: 'Your name, as the message gives it.'}
        Language: {description: 'The language of the message, such as en-gb. By default it follows the number.'}
        ChannelTimeout: {description: 'Seconds that each step lasts. By default, 180, and with silent auth always 60.'}
        ClientRef: {description: 'Your own reference, which the webhooks repeat.'}
        CodeLength: {description: 'How many digits the code has. By default, 4.'}
        Code: {description: Your own code to send. It needs Verify Conversion pricing.}
        TemplateId: {description: The template to word the message with.}
        FraudCheck: {description: Whether to apply Vonage's fraud rules. Vonage must enable this for the account.}
        code: {description: 'The code, as the user typed it. Give this or `token`.'}
        token: {description: The token from advanced silent auth.}
        channel: {description: The channel that the text is for.}
        locale: {description: 'The locale that the text is for, such as en-gb.'}
        text: {description: 'The text, which can use ${brand}, ${time-limit} and ${time-limit-unit}.'}
        is_default: {description: Whether to use it when a start names no template.}
      parameters:
        request_id: {description: The id that `start` returned.}
        template_id: {description: The template's id.}
        template_fragment_id: {description: The fragment's id.}
        page_size: {description: How many to fetch in each request.}

  - target: $.components.requestBodies.VerificationRequest.content['application/json'].schema.properties.workflow
    description: Describe the workflow.
    x-evidence: Vonage's workflow guide.
    x-routine: true
    update:
      description: The steps to try, in order.

  - target: $.components.requestBodies['CreateTemplateRequest', 'PatchTemplateRequest'].content['application/json'].schema.properties.name
    description: Describe a template's name.
    x-evidence: Vonage's template guide.
    x-routine: true
    update:
      description: A name that no other template of the account has.

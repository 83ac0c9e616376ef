overlay: 1.1.0
info:
  title: Say what each value is
  version: 1.0.0
actions:
  - target: $.components.schemas['To', 'ToSilentAuth']
    description: A phone number, sent as digits from its country code on.
    x-evidence: The published descriptions.
    update:
      x-kind: phone

  - target: $.components.schemas['FromSms', 'FromWhatsApp']
    description: Either a name or a phone number.
    x-evidence: The published description.
    update:
      x-kind: sender

  - target: $.components.schemas['ToEmail', 'FromEmail']
    description: An address is trimmed. It names a person, so recordings leave it out.
    x-evidence: Our design.
    x-routine: true
    update:
      x-kind: email
      x-personal: true

  - target: $.components.schemas['Language', 'locale']
    description: A locale, in lower case with a hyphen.
    x-evidence: Vonage's language guide.
    update:
      x-kind: locale

  - target: $.components.schemas['Code', 'code']
    description: A one-time code. It is tidied the same way when set and when checked, and never shown.
    x-evidence: Our design.
    x-routine: true
    update:
      x-kind: code
      x-secret: true

  - target: $.components.schemas['TemplateId', 'ClientRef']
    description: An id, which a caller may hold as a UUID.
    x-evidence: The example of a template's id. A UUID fits the 40 characters of a reference.
    update:
      x-kind: id

  - target: $.components.schemas.token
    description: The token signs a user in.
    x-evidence: It takes the place of the code.
    update:
      x-secret: true

  - target: $.components.schemas.SilentAuthConfirmationSuccess.properties.code
    description: So does the code that silent auth returns.
    x-evidence: It is what the check takes.
    update:
      x-secret: true

  - target: $.components.schemas.TemplateFragment.properties.date_updated
    description: This is a time, like date_created.
    x-evidence: The field's own example.
    update:
      format: date-time

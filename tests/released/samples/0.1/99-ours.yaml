overlay: 1.1.0
info:
  title: Our own limits and names
  version: 1.0.0
actions:
  - target: $.components.schemas.Brand
    description: A longer brand would split our message in two.
    update:
      maxLength: 12
  - target: $.paths['/'].post['x-methods']
    description: A start that is always in English.
    update:
      start_in_english:
        description: Start a verification in English.
        fixed: {locale: en-gb}
        omit: [fraud_check]
  - target: $.components.schemas.channel['x-extensible-enum']
    description: Our account has email fragments.
    update: [email]

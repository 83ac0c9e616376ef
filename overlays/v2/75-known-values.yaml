overlay: 1.1.0
info:
  title: List values for editors to complete
  version: 1.0.0
actions:
  - target: $.components.schemas['Language', 'locale']
    description: The document lists no locales. These are known to work, and the full list is not known.
    x-evidence: The locales of Vonage's Java and .NET SDKs.
    update:
      x-known-values: [
        ar-xa, cs-cz, cy-gb, de-de, el-gr, en-au, en-gb, en-in, en-us, es-es, es-mx, es-us, fi-fi,
        fil-ph, fr-ca, fr-fr, he-il, hi-in, hu-hu, id-id, is-is, it-it, ja-jp, ko-kr, nb-no, nl-nl,
        pl-pl, pt-br, pt-pt, ro-ro, ru-ru, sv-se, th-th, tr-tr, vi-vn, yue-cn, zh-cn, zh-tw,
      ]

  - target: $.components.schemas.TemplateFragment.properties.locale
    description: A stored fragment has a locale too.
    x-evidence: Our design.
    x-routine: true
    update:
      x-known-values: []

  - target: $.components.schemas.TemplateFragment.properties.locale['x-known-values']
    description: It is the one that the fragment was made with.
    x-evidence: Our design.
    x-routine: true
    copy: $.components.schemas.locale['x-known-values']

  - target: $.components.schemas.VerifyResourceEventCallBackExample.properties.channel
    description: The document lists no channels for an event.
    x-evidence: An event reports on a step, so these are the channels of a workflow.
    update:
      x-known-values: [sms, whatsapp, voice, silent_auth, email, rcs]

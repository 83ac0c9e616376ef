overlay: 1.1.0
info:
  title: Open the reply enums and the locales
  version: 1.0.0
actions:
  - target: $.components.schemas['requestErrorResponse', 'checkErrorResponse', 'searchResponse', 'searchErrorResponse', 'controlResponse', 'controlErrorResponse']..[?(@.enum && !@['x-strict'])]
    description: A reply with a value that we do not know yet is still a reply.
    x-evidence: Each of Vonage's references lists different statuses.
    update:
      x-extensible-enum: []

  - target: $.components.schemas['verifyRequest', 'psd2Request'].properties.lg
    description: A locale that is not listed may still work, so the service decides.
    x-evidence: The list grew from 24 to 39 between versions of the document.
    update:
      x-extensible-enum: []

  - target: $.components.schemas.verifyRequest.properties.lg['x-extensible-enum']
    description: Keep the known locales.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.verifyRequest.properties.lg.enum

  - target: $.components.schemas.psd2Request.properties.lg['x-extensible-enum']
    description: Keep the known PSD2 locales.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.psd2Request.properties.lg.enum

  - target: $.components.schemas.requestErrorResponse.properties.status['x-extensible-enum']
    description: Keep the known errors of a start.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.requestErrorResponse.properties.status.enum

  - target: $.components.schemas.checkErrorResponse.properties.status['x-extensible-enum']
    description: Keep the known errors of a check.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.checkErrorResponse.properties.status.enum

  - target: $.components.schemas.searchErrorResponse.properties.status['x-extensible-enum']
    description: Keep the known errors of a search.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.searchErrorResponse.properties.status.enum

  - target: $.components.schemas.controlErrorResponse.properties.status['x-extensible-enum']
    description: Keep the known errors of a control command.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.controlErrorResponse.properties.status.enum

  - target: $.components.schemas.controlResponse.properties.command['x-extensible-enum']
    description: Keep the known control commands.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.controlResponse.properties.command.enum

  - target: $.components.schemas.searchResponse.properties.status['x-extensible-enum']
    description: Keep the known states of a verification.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.searchResponse.properties.status.enum

  - target: $.components.schemas.searchResponse.properties.checks.items.properties.status['x-extensible-enum']
    description: Keep the known outcomes of a check.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.searchResponse.properties.checks.items.properties.status.enum

  - target: $.components.schemas.searchResponse.properties.events.items.properties.type['x-extensible-enum']
    description: Keep the known kinds of event.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.searchResponse.properties.events.items.properties.type.enum

  - target: $.components.schemas..[?(@['x-extensible-enum'])].enum
    description: With the known values kept, the closed lists can go.
    x-evidence: Follows from the actions above.
    remove: true

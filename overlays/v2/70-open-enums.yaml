overlay: 1.1.0
info:
  title: Open the reply enums
  version: 1.0.0
actions:
  - target: $.components.schemas['TemplateFragment', 'VerifyResource', 'VerifyResourceEventCallBackExample', 'VerifySilentAuth', 'SilentAuthAction']..[?(@.enum && !@['x-strict'])]
    description: A reply or webhook with a value that we do not know yet is still one.
    x-evidence: The published lists already lack blocked, email and rcs.
    update:
      x-extensible-enum: []

  - target: $.components.schemas.channel
    description: A fragment may be for a channel that is not listed, so the service decides.
    x-evidence: One copy of Vonage's template guide adds RCS.
    update:
      x-extensible-enum: []

  - target: $.components.schemas.channel['x-extensible-enum']
    description: Keep the known channels of a new fragment.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.channel.enum

  - target: $.components.schemas.TemplateFragment.properties.channel['x-extensible-enum']
    description: Keep the known channels of a fragment.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.TemplateFragment.properties.channel.enum

  - target: $.components.schemas.VerifyResourceEventCallBackExample.properties.status['x-extensible-enum']
    description: Keep the known statuses of an event.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.VerifyResourceEventCallBackExample.properties.status.enum

  - target: $.components.schemas.VerifyResource.properties.status['x-extensible-enum']
    description: Keep the known statuses of a summary.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.VerifyResource.properties.status.enum

  - target: $.components.schemas.VerifyResource.properties.workflow.items.properties.channel['x-extensible-enum']
    description: Keep the known channels of a step.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.VerifyResource.properties.workflow.items.properties.channel.enum

  - target: $.components.schemas.VerifyResource.properties.workflow.items.properties.status['x-extensible-enum']
    description: Keep the known statuses of a step.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.VerifyResource.properties.workflow.items.properties.status.enum

  - target: $.components.schemas.VerifySilentAuth.properties.status['x-extensible-enum']
    description: Keep the known statuses of a silent-auth update.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.VerifySilentAuth.properties.status.enum

  - target: $.components.schemas.SilentAuthAction.properties.type['x-extensible-enum']
    description: Keep the known kinds of action.
    x-evidence: The published list.
    x-routine: true
    copy: $.components.schemas.SilentAuthAction.properties.type.enum

  - target: $.components.schemas..[?(@['x-extensible-enum'])].enum
    description: With the known values kept, the closed lists can go.
    x-evidence: Follows from the actions above.
    remove: true

  - target: $.components.schemas.channel['x-extensible-enum']
    description: A new fragment can be for RCS.
    x-evidence: The published description of template_id, and one copy of the template guide.
    update: [rcs]

  - target: $.components.schemas.TemplateFragment.properties.channel['x-extensible-enum']
    description: So a stored one can be too.
    x-evidence: The same sources.
    update: [rcs]

overlay: 1.1.0
info:
  title: Repair the network-unblock request
  version: 1.0.0
actions:
  - target: $.components.schemas.networkUnblock.properties.unblock_duration.required
    description: 'The stray required: ["false"] names a property called "false". The duration is optional.'
    x-evidence: The field's published description.
    remove: true

  - target: $.components.schemas.networkUnblock.properties.unblock_duration.example
    description: The example of this integer is a string.
    x-evidence: The field's own type.
    update: 3600

  - target: $.components.schemas.networkUnblock.properties.network.example
    description: The example of this string is an integer.
    x-evidence: The field's own type.
    update: '32526'

  - target: $.components.schemas.networkUnblock
    description: There is nothing to unblock without a network.
    x-evidence: The document's 422 example for a missing network.
    update:
      required: [network]

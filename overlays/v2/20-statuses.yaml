overlay: 1.1.0
info:
  title: List the missing error statuses
  version: 1.0.0
actions:
  - target: $.paths.*[?@.operationId == 'newRequest'].responses
    description: A start is forbidden when it asks for something that the account lacks.
    x-evidence: A reply in the tests of version 3 of the Python SDK.
    update:
      '403': {$ref: '#/components/responses/ErrorResponse403'}

  - target: $.paths.*[?@.operationId == 'checkCode'].responses
    description: A check with neither a code nor a token has to be refused somehow.
    x-evidence: Assumed from the other operations that take a body.
    update:
      '422': {$ref: '#/components/responses/ErrorResponse422'}

  - target: $.paths.*[?@.operationId == 'cancelRequest'].responses
    description: A cancel outside its window has to be refused somehow.
    x-evidence: The window is documented; the status is assumed.
    update:
      '409': {$ref: '#/components/responses/ErrorResponse409'}

  - target: $.paths['/templates/{template_id}/template_fragments/{template_fragment_id}']['patch', 'delete'].responses
    description: Changing or deleting a fragment can conflict.
    x-evidence: Vonage's Java SDK.
    update:
      '409': {$ref: '#/components/responses/ErrorResponse409'}

overlay: 1.1.0
info:
  title: Link the operations, for stateful testing
  version: 1.0.0
actions:
  - target: $.paths.*[?@.operationId == 'newRequest'].responses['202']
    description: The id from a start leads to the other calls on that verification.
    x-evidence: The order of calls in Vonage's guide.
    update:
      links:
        check:
          operationId: checkCode
          parameters: &request
            request_id: $response.body#/request_id
        cancel: {operationId: cancelRequest, parameters: *request}
        next: {operationId: nextWorkflow, parameters: *request}
        silentAuth: {operationId: silentAuthCheck, parameters: *request}

  - target: $.paths.*[?@.operationId == 'createTemplate'].responses['201']
    description: A new template can be read, changed, deleted and filled.
    x-evidence: The order of calls in Vonage's template guide.
    update:
      links:
        get:
          operationId: getTemplate
          parameters: &template
            template_id: $response.body#/template_id
        update: {operationId: updateTemplate, parameters: *template}
        delete: {operationId: deleteTemplate, parameters: *template}
        listFragments: {operationId: listTemplateFragments, parameters: *template}
        addFragment: {operationId: addTemplateFragmentToTemplate, parameters: *template}

  - target: $.paths.*[?@.operationId == 'addTemplateFragmentToTemplate'].responses['201']
    description: A new fragment can be read, changed and deleted.
    x-evidence: The order of calls in Vonage's template guide.
    update:
      links:
        get:
          operationId: getTemplateFragment
          parameters: &fragment
            template_id: $request.path.template_id
            template_fragment_id: $response.body#/template_fragment_id
        update: {operationId: updateTemplateFragment, parameters: *fragment}
        delete: {operationId: deleteTemplateFragment, parameters: *fragment}

overlay: 1.1.0
info:
  title: Link the operations, for stateful testing
  version: 1.0.0
actions:
  - target: $.paths['/{format}', '/psd2/{format}'].post.responses['200']
    description: The id from a start leads to a check, a search and the control commands.
    x-evidence: The order of calls in Vonage's guide.
    update:
      links:
        check:
          operationId: verifyCheck
          requestBody:
            request_id: $response.body#/request_id
        search:
          operationId: verifySearch
          parameters:
            request_id: $response.body#/request_id
        control:
          operationId: verifyControl
          requestBody:
            request_id: $response.body#/request_id

overlay: 1.1.0
info:
  title: Describe the XML replies as they arrive
  version: 1.0.0
actions:
  - target: $.components.schemas.searchErrorResponse.xml.name
    description: A failed search has the root verify_response, not verify_request.
    x-evidence: Replies in the Java SDK's tests.
    update: verify_response

  - target: $.components.schemas.searchResponse.properties.checks.xml
    description: Name the element that wraps the checks, which the document leaves to the reader.
    x-evidence: Replies in the Java SDK's tests.
    update:
      name: checks

  - target: $.components.schemas.searchResponse.properties.events.xml
    description: Name the element that wraps the events.
    x-evidence: Inferred from the checks; no XML reply with events was found.
    update:
      name: events

  - target: $.components.schemas.requestErrorResponse.xml
    description: A failed start has also come with the root response.
    x-evidence: A reply of 2018, in issue 144 of Vonage's Java SDK.
    update:
      x-also-named: response

  - target: $.paths['/{format}', '/check/{format}', '/search/{format}', '/control/{format}'].*.responses['200'].content
    description: XML arrives as text/plain, so a reply is read by the format asked for.
    x-evidence: A third party's tests against the service.
    update:
      text/plain: {}

  - target: $.paths.*[?@.operationId == 'verifyRequest'].responses['200'].content['text/plain']
    description: The text/plain reply to a start is its XML.
    x-evidence: The same tests.
    copy: $.paths.*[?@.operationId == 'verifyRequest'].responses['200'].content['text/xml']

  - target: $.paths.*[?@.operationId == 'verifyCheck'].responses['200'].content['text/plain']
    description: The text/plain reply to a check is its XML.
    x-evidence: The same tests.
    copy: $.paths.*[?@.operationId == 'verifyCheck'].responses['200'].content['text/xml']

  - target: $.paths.*[?@.operationId == 'verifySearch'].responses['200'].content['text/plain']
    description: The text/plain reply to a search is its XML.
    x-evidence: The same tests.
    copy: $.paths.*[?@.operationId == 'verifySearch'].responses['200'].content['text/xml']

  - target: $.paths.*[?@.operationId == 'verifyControl'].responses['200'].content['text/plain']
    description: The text/plain reply to a control command is its XML.
    x-evidence: The same tests.
    copy: $.paths.*[?@.operationId == 'verifyControl'].responses['200'].content['text/xml']

  - target: $.components.parameters.format
    description: The client fills in the format from its own setting.
    x-evidence: Our design.
    x-routine: true
    update:
      x-reply-format: true

  - target: $.paths.*[?@.operationId == 'verifyRequestWithPSD2'].parameters[?(@['$ref'] == '#/components/parameters/format')]
    description: PSD2 has no XML, so it cannot share the format parameter.
    x-evidence: The document gives it no XML reply.
    remove: true

  - target: $.paths.*[?@.operationId == 'verifyRequestWithPSD2'].parameters
    description: PSD2 answers in JSON, whatever the client's setting.
    x-evidence: The document gives it no XML reply.
    update:
      - name: format
        in: path
        required: true
        x-reply-format: true
        schema:
          type: string
          enum: [json]

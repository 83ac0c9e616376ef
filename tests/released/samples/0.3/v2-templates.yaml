recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "first"}'
  response:
    status: {code: 201, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
    body: {string: '{"template_id": "b4791bb3-d9cd-4828-9904-8a246af36480", "name": "first", "is_default": true, "_links": {"self": {"href": "http://localhost/v2/verify/templates/b4791bb3-d9cd-4828-9904-8a246af36480"}, "fragments": {"href": "http://localhost/v2/verify/templates/b4791bb3-d9cd-4828-9904-8a246af36480/template_fragments"}}}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "second"}'
  response:
    status: {code: 201, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: '{"template_id": "ecfade8c-122e-4a3e-882f-35bb7b9b4430", "name": "second", "is_default": false, "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}, "fragments": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments"}}}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "second"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-exists", "title": "Conflict", "detail": "A template with this name already exists", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430
    headers:
      content-type: [application/json]
    body: '{"is_default": true}'
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '{"template_id": "ecfade8c-122e-4a3e-882f-35bb7b9b4430", "name": "second", "is_default": true, "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}, "fragments": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments"}}}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '{"template_id": "ecfade8c-122e-4a3e-882f-35bb7b9b4430", "name": "second", "is_default": true, "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}, "fragments": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments"}}}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page_size=1&page=1
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '{"page_size": 1, "page": 1, "total_pages": 2, "total_items": 2, "_embedded": {"templates": [{"template_id": "b4791bb3-d9cd-4828-9904-8a246af36480", "name": "first", "is_default": false, "_links": {"self": {"href": "http://localhost/v2/verify/templates/b4791bb3-d9cd-4828-9904-8a246af36480"}, "fragments": {"href": "http://localhost/v2/verify/templates/b4791bb3-d9cd-4828-9904-8a246af36480/template_fragments"}}}]}, "_links": {"self": {"href": "http://localhost/v2/verify/templates?page_size=1&page=1"}, "first": {"href": "http://localhost/v2/verify/templates?page_size=1&page=1"}, "last": {"href": "http://localhost/v2/verify/templates?page_size=1&page=2"}, "next": {"href": "http://localhost/v2/verify/templates?page_size=1&page=2"}}}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page_size=1&page=2
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '{"page_size": 1, "page": 2, "total_pages": 2, "total_items": 2, "_embedded": {"templates": [{"template_id": "ecfade8c-122e-4a3e-882f-35bb7b9b4430", "name": "second", "is_default": true, "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}, "fragments": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments"}}}]}, "_links": {"self": {"href": "http://localhost/v2/verify/templates?page_size=1&page=2"}, "first": {"href": "http://localhost/v2/verify/templates?page_size=1&page=1"}, "last": {"href": "http://localhost/v2/verify/templates?page_size=1&page=2"}, "prev": {"href": "http://localhost/v2/verify/templates?page_size=1&page=1"}}}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 201, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
    body: {string: '{"template_fragment_id": "e8e64c42-c1d8-42ff-8c95-b072e037cdf5", "channel": "sms", "locale": "en-gb", "text": "Code: ${code}", "date_updated": "2026-01-01T00:00:00.000Z", "date_created": "2026-01-01T00:00:00.000Z", "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5"}, "template": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}}}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5
    headers:
      content-type: [application/json]
    body: '{"text": "Use ${code}"}'
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
    body: {string: '{"template_fragment_id": "e8e64c42-c1d8-42ff-8c95-b072e037cdf5", "channel": "sms", "locale": "en-gb", "text": "Use ${code}", "date_updated": "2026-01-01T00:00:00.000Z", "date_created": "2026-01-01T00:00:00.000Z", "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5"}, "template": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}}}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: '{"template_fragment_id": "e8e64c42-c1d8-42ff-8c95-b072e037cdf5", "channel": "sms", "locale": "en-gb", "text": "Use ${code}", "date_updated": "2026-01-01T00:00:00.000Z", "date_created": "2026-01-01T00:00:00.000Z", "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5"}, "template": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}}}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
    body: {string: '{"page_size": 10, "page": 1, "total_pages": 1, "total_items": 1, "_embedded": {"template_fragments": [{"template_fragment_id": "e8e64c42-c1d8-42ff-8c95-b072e037cdf5", "channel": "sms", "locale": "en-gb", "text": "Use ${code}", "date_updated": "2026-01-01T00:00:00.000Z", "date_created": "2026-01-01T00:00:00.000Z", "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5"}, "template": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430"}}}]}, "_links": {"self": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments?page_size=10&page=1"}, "first": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments?page_size=10&page=1"}, "last": {"href": "http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments?page_size=10&page=1"}}}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#not-empty-template", "title": "Conflict", "detail": "The template is not empty and cannot be deleted. Please delete its fragments first", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430/template_fragments/e8e64c42-c1d8-42ff-8c95-b072e037cdf5
    headers: {}
    body: ''
  response:
    status: {code: 204, message: ''}
    headers:
      x-nexmo-trace-id: [9ceab4b976e84d7ab55072c5e36ae79a]
    body: {string: ''}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430
    headers: {}
    body: ''
  response:
    status: {code: 204, message: ''}
    headers:
      x-nexmo-trace-id: [8e33f7a5bf76402a914f0d7b63292544]
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/ecfade8c-122e-4a3e-882f-35bb7b9b4430
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [90ae73a38f1742b6b5a2060c994a0992]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "8ee85bca-82c4-478f-8a64-50a4bc669eb1"}'}

recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "whatsapp", "to": "447700900000", "from": "447700900000"}, {"channel": "rcs", "to": "447700900000"}, {"channel": "email", "to": "user@example.com"}], "channel_timeout": 60}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
    body: {string: '{"request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: ''}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "Verification request  [''fda9378d-2435-45bf-b93e-c81b5a34b418''] can''t be cancelled now. Too many attempts to re-deliver have already been made.", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "There are no more events left to trigger.", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 400, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#bad-request", "title": "Invalid Code", "detail": "The code you provided does not match the expected value.", "instance": "8ee85bca-82c4-478f-8a64-50a4bc669eb1"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 400, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#bad-request", "title": "Invalid Code", "detail": "The code you provided does not match the expected value.", "instance": "de17a715-17da-47ba-88eb-3d8aa694e15f"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 410, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#gone", "title": "Invalid Code", "detail": "An incorrect code has been provided too many times. Workflow terminated.", "instance": "ea54d6fc-4dc5-499e-a3f2-281bc60e6230"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "voice", "to": "447700900000"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
    body: {string: '{"request_id": "60800f1e-de60-44bc-b4c4-2a867fe81e36"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/60800f1e-de60-44bc-b4c4-2a867fe81e36
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "Verification request [''60800f1e-de60-44bc-b4c4-2a867fe81e36''] can''t be cancelled within the first 30 seconds.", "instance": "7f3a3ce1-459d-4dfa-a604-c6194d388fe9"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/60800f1e-de60-44bc-b4c4-2a867fe81e36
    headers: {}
    body: ''
  response:
    status: {code: 204, message: ''}
    headers:
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: ''}

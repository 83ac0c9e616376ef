recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
    body: {string: '{"request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: '{"title": "Conflict", "detail": "Concurrent verifications to the same number are not allowed", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102", "request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418"}'}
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
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#bad-request", "title": "Invalid Code", "detail": "The code you provided does not match the expected value.", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '{"request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418", "status": "completed"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#not-found", "title": "Not Found", "detail": "Request ''fda9378d-2435-45bf-b93e-c81b5a34b418'' was not found or it has been verified already.", "instance": "8ee85bca-82c4-478f-8a64-50a4bc669eb1"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "de17a715-17da-47ba-88eb-3d8aa694e15f"}'}

recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "silent_auth", "to": "447700900000"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418", "check_url": "http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/silent-auth/redirect"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "The current Verify workflow step does not support a code.", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/_carrier/fda9378d-2435-45bf-b93e-c81b5a34b418']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/_carrier/fda9378d-2435-45bf-b93e-c81b5a34b418
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/silent-auth/redirect?from_carrier=1']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/silent-auth/redirect?from_carrier=1
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418", "code": "0000"}'}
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
    body: {string: '{"request_id": "fda9378d-2435-45bf-b93e-c81b5a34b418", "status": "completed"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "silent_auth", "to": "447700900000", "redirect_url": "https://app.example/done"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "95127b41-7ab1-4f34-b360-222471b2fa68", "check_url": "http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68/silent-auth/redirect"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "The current Verify workflow step does not support a code.", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/_carrier/95127b41-7ab1-4f34-b360-222471b2fa68']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/_carrier/95127b41-7ab1-4f34-b360-222471b2fa68
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68/silent-auth/redirect?from_carrier=1']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68/silent-auth/redirect?from_carrier=1
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['https://app.example/done#request_id=95127b41-7ab1-4f34-b360-222471b2fa68&code=0000']
    body: {string: ''}
- request:
    method: POST
    uri: http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "95127b41-7ab1-4f34-b360-222471b2fa68", "status": "completed"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "silent_auth", "to": "447700900000"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "7fe81e36-31a3-48a4-81e5-5147b7185708", "check_url": "http://localhost/v2/verify/7fe81e36-31a3-48a4-81e5-5147b7185708/silent-auth/redirect"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/7fe81e36-31a3-48a4-81e5-5147b7185708/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/_carrier/7fe81e36-31a3-48a4-81e5-5147b7185708']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/_carrier/7fe81e36-31a3-48a4-81e5-5147b7185708
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/v2/verify/7fe81e36-31a3-48a4-81e5-5147b7185708/silent-auth/redirect?from_carrier=1']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/v2/verify/7fe81e36-31a3-48a4-81e5-5147b7185708/silent-auth/redirect?from_carrier=1
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#msisdn-error", "title": "Conflict", "detail": "Device MSISDN does not match.", "instance": "8ee85bca-82c4-478f-8a64-50a4bc669eb1"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "silent_auth", "to": "447700900000"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "156ebeb5-71cb-4780-94bb-a5624d469752", "check_url": "http://localhost/v2/verify/156ebeb5-71cb-4780-94bb-a5624d469752/silent-auth/redirect"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/156ebeb5-71cb-4780-94bb-a5624d469752/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/_carrier/156ebeb5-71cb-4780-94bb-a5624d469752']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/_carrier/156ebeb5-71cb-4780-94bb-a5624d469752
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      location: ['http://localhost/v2/verify/156ebeb5-71cb-4780-94bb-a5624d469752/silent-auth/redirect?from_carrier=1']
    body: {string: ''}
- request:
    method: GET
    uri: http://localhost/v2/verify/156ebeb5-71cb-4780-94bb-a5624d469752/silent-auth/redirect?from_carrier=1
    headers: {}
    body: ''
  response:
    status: {code: 412, message: ''}
    headers:
      content-type: [application/problem+json]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#precondition-failed", "title": "Silent authentication failed", "detail": "The silent auth verification cannot be completed.", "instance": "de17a715-17da-47ba-88eb-3d8aa694e15f"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "silent_auth", "to": "447700900000", "mode": "advanced"}]}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "28c7a3c6-872f-4146-9d14-36760ebcd336"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/28c7a3c6-872f-4146-9d14-36760ebcd336
    headers:
      content-type: [application/json]
    body: '{"token": "0000"}'
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"request_id": "28c7a3c6-872f-4146-9d14-36760ebcd336", "status": "completed"}'}

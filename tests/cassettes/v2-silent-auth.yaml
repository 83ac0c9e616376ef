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
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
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
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "The current Verify workflow step does not support a code.", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/fda9378d-2435-45bf-b93e-c81b5a34b418/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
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
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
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
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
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
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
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
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#conflict", "title": "Conflict", "detail": "The current Verify workflow step does not support a code.", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/95127b41-7ab1-4f34-b360-222471b2fa68/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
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
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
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
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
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
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
    body: {string: '{"request_id": "7fe81e36-31a3-48a4-81e5-5147b7185708", "check_url": "http://localhost/v2/verify/7fe81e36-31a3-48a4-81e5-5147b7185708/silent-auth/redirect"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/7fe81e36-31a3-48a4-81e5-5147b7185708/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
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
      x-nexmo-trace-id: [9ceab4b976e84d7ab55072c5e36ae79a]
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
      x-nexmo-trace-id: [8e33f7a5bf76402a914f0d7b63292544]
    body: {string: '{"request_id": "156ebeb5-71cb-4780-94bb-a5624d469752", "check_url": "http://localhost/v2/verify/156ebeb5-71cb-4780-94bb-a5624d469752/silent-auth/redirect"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/156ebeb5-71cb-4780-94bb-a5624d469752/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 302, message: ''}
    headers:
      x-nexmo-trace-id: [90ae73a38f1742b6b5a2060c994a0992]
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
      x-nexmo-trace-id: [9c55d41e8c21494d82854bf4139b39bf]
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
      x-nexmo-trace-id: [def92b9cece6438599a77f757f284ae9]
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
      x-nexmo-trace-id: [25e4e4e42e6b4682bac24d339fea9bad]
    body: {string: '{"request_id": "28c7a3c6-872f-4146-9d14-36760ebcd336", "status": "completed"}'}

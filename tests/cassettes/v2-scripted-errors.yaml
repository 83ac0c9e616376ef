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
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#forbidden", "title": "Forbidden", "detail": "Your account does not have permission to perform this action.", "instance": "8ee85bca-82c4-478f-8a64-50a4bc669eb1"}'}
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
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '{"title": "Conflict", "detail": "Concurrent verifications to the same number are not allowed", "instance": "de17a715-17da-47ba-88eb-3d8aa694e15f", "request_id": "a1a98b23-8e01-4f2c-9240-b12e154b87c6"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 412, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#precondition-failed", "title": "Silent authentication failed", "detail": "The silent auth verification cannot be initiated", "instance": "ea54d6fc-4dc5-499e-a3f2-281bc60e6230"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "7f3a3ce1-459d-4dfa-a604-c6194d388fe9"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "acf378e3-6f67-403b-8947-37d99734796c"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify
    headers:
      content-type: [application/json]
    body: '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900000"}]}'
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "1811d4ce-bfd4-4c29-b651-9e008abcdfed"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 400, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#bad-request", "title": "Invalid Code", "detail": "The code you provided does not match the expected value.", "instance": "0778a220-5fce-42fe-8ed3-292f60ccbdc7"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "1d39353e-279a-4cef-b224-4410844f6369"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "74a1a328-d975-4860-8f66-ee4ef385ff83"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#not-found", "title": "Not Found", "detail": "Request ''id'' was not found or it has been verified already.", "instance": "00bdcf54-4b33-4d41-ae0e-ee6c2efc4740"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [9ceab4b976e84d7ab55072c5e36ae79a]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "07734adb-9d90-48af-835d-ae0151dc5a79"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 410, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [8e33f7a5bf76402a914f0d7b63292544]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#gone", "title": "Invalid Code", "detail": "An incorrect code has been provided too many times. Workflow terminated.", "instance": "3fd36458-5c4d-4371-b837-32f08d802804"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [90ae73a38f1742b6b5a2060c994a0992]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "4d012ffe-b138-4cb7-ac7e-553271bd455d"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [9c55d41e8c21494d82854bf4139b39bf]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "86c195b1-94a7-4b04-84a7-2927647b39cf"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id
    headers:
      content-type: [application/json]
    body: '{"code": "0000"}'
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [def92b9cece6438599a77f757f284ae9]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "b3846032-3fca-410f-a099-4133d142f7b7"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/id
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [25e4e4e42e6b4682bac24d339fea9bad]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "e7b9d02f-15c4-4705-9956-149c36882d0c"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/id
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [2e48497601c044b6a310d513f29a5b6f]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "f95cb7ae-ac34-4133-aa6d-e04203633d70"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/id
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c471549209444104b57beabf43c190cd]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#not-found", "title": "Not Found", "detail": "Request ''id'' was not found or it has been verified already.", "instance": "e26e3ea6-95f0-46ad-ac4b-96fcad986687"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/id
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [012a1e1fe484469083523962f45f68e9]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "b41e5633-8ec5-42ff-9e99-7896c8162629"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/id
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [3193d77986dd4bd79f85a913aedc8a93]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "c2d07bfd-94f0-4d7d-9a77-0e97bf4d3668"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [71ab6a502e6f4d04814ede26ffaae965]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "e10fda4a-11a4-44bd-a79d-3530db8752f5"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [98edaec1d8944e379a8f6f7e81b862d8]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "5e8531dc-3151-4f66-97f4-6d8695dc559c"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [f7184340348844e18b8af0d948a6e465]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#not-found", "title": "Not Found", "detail": "Request ''id'' was not found or it has been verified already.", "instance": "670ee042-5666-476a-b0d7-3dfa228e8177"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [9e0f7656ddb243c89714542300f4ae6b]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "2ed8c2f7-8f57-40b3-b724-05d01fa301d1"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/id/next_workflow
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [5f3efc6b3dd64399b2b266b48505a51d]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "c0607b77-a163-4858-9651-a7f52bd9a4b2"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/id/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [33906a7ee5144a46925c349d0c5ccbde]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "c1119cad-1c40-4483-96c1-9b1dccb727b7"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/id/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [8c860c71be5541d58ea20a479337d9bc]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#not-found", "title": "Not Found", "detail": "Request ''id'' was not found or it has been verified already.", "instance": "c84b24be-320b-4688-8450-fbc104d7e489"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/id/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [35d7018dc46c4f1da558fde56a110d3a]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "2658ef41-adc5-4fb7-ae2e-8b7fdc0516d3"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/id/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 412, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [d079355c1197493c9dd17d9ded36cc91]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#precondition-failed", "title": "Silent authentication failed", "detail": "The silent auth verification cannot be initiated", "instance": "1db4283d-1719-48a2-a46d-eedd9bff9e79"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/id/silent-auth/redirect
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [57aa4c36d0f143cca6a4ee46dbe633e4]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "6c2383df-111d-4882-9edc-f58ec0b99c80"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page=1
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [0389e3ce2a064a0abc1b37307169e7e6]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "9bc9296b-cc28-41c9-9fbc-bc61c877a19a"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page=1
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [b81e4d6a703749d88c61d0cc1e26323c]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "bea26c12-5477-4224-a89b-77db80bc61d6"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page=1
    headers: {}
    body: ''
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [0816ca6348a243fe8afb10171f76edfb]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "fafbcaff-c709-4e39-b811-ec12fc79030f"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page=1
    headers: {}
    body: ''
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [00a9fe0520d940d38de560d5562f0c53]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "d99fc84e-02bf-41d9-b864-ecc18c94cb8e"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates?page=1
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [36e0a5c2a12e4d3c9678a0be2f8dbc5c]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "989c2680-0d9e-418b-82aa-dc65586ba8ba"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [13f20a56bdb0406d8781edda0441f316]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "cc82430a-5b05-4729-b16c-1cda43a0d7aa"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [dbb642e704724224900353a825c46c8a]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "3b4e74c4-4278-4c0a-9452-2a2fb29b19c2"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c9c19584ece34c728f7b1be5a84a8106]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#forbidden", "title": "Forbidden", "detail": "Templates management is not enabled for your account", "instance": "448fe1f0-e09b-4ebf-ae7e-60d1b873cb01"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [4e47f332a1354081b786f9c7200d2c34]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "12319473-1620-43d2-aee2-16352b7bfe59"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [a3a84e95eaf3435393016b3418a03e80]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "684ecb64-6f10-4077-95bb-bf60fcebc578"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c4e35e6a3524415783985e15a1d920ed]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "8684c6a8-6e19-407b-b8bd-16e04eb2bffb"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [2f3f27787ffb4dd9ac8600d00d4040be]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "8ee8ad90-38fc-44d2-abf8-df96bc2ea75a"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [5b08cca72c7f4e3ea0cdb1909ff516e6]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "77bfa057-7343-4380-9502-fc0ef2f105b4"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [04535bd6809f42259708070c024d6d0d]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "d62f3917-0946-4573-b286-e01a55bf97ea"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [3584e2bf72c9423ab8a22dceac72038a]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "3293a617-fc47-403f-83ab-ffd69a895be1"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [b8a59b3072f54de9952509c10107f949]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "0c275ef2-eb5d-46dc-8b27-0076be03ae1b"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [b884aeee15424206a8b2c13c28ae84c8]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "d0aef700-4cad-41ac-9e29-0ed015863a7a"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [2e62e68954f94caa8588bc337e7ee617]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "cdcc1bad-c092-49e5-b6ee-d602b711f365"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [677006fa453b40459e399dec45576a08]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "f7bf9e02-fa28-4c1c-b7f4-ff65fa604204"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [ac3305200e404b78b2cab6b64071ea85]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#forbidden", "title": "Forbidden", "detail": "Templates management is not enabled for your account", "instance": "d37c28ff-27bd-4f07-ab36-132dc419e6f4"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [25802698a5004bd5b04b1e80d75eb9b1]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "217c19aa-10b9-4578-abcb-6f074d4359a1"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [8ab8a841a2a84e81b6c6f04d3c2c0090]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "cf301e79-45fc-4603-9f58-1ee92dd3ce75"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [bd40f0edef5549bbbaf3e41d4cdbb65c]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "0f9977d2-8810-4b4a-a025-62376655dd8a"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [8a0b1534f6ea45b89b3530bc332d3351]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "63d3c345-c637-4b95-80e1-15402e618072"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id
    headers:
      content-type: [application/json]
    body: '{"name": "name"}'
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [14588295728b4ba8a1904b44b272d726]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "1ea9e806-50e3-4a1e-b36e-3b32021faf70"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [3a9758ca6598422c88314433a8d21e38]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "d68afd51-b29f-48dc-b626-4c7b228fbdb4"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [fceef3583f4f4741a1e0d2131261e2c5]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "12b577bf-3370-4b45-b630-f24c272bd447"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c49490d9e8134f19a84d4b495f72f0f8]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#forbidden", "title": "Forbidden", "detail": "Templates management is not enabled for your account", "instance": "a83d2163-b7b2-4e19-ac98-e161a1053237"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [cf97bfead6434101890403ba5ad156f2]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "4420f898-f02b-43b0-ab77-d09b5d7c7cbd"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [3720cd8d5d6641e188903d88d51711c6]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "f32db3ee-ed61-4a27-b3b9-a51aac7b2ab6"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [4f14e19ae9574e42b5eeb3a7f6e89c2c]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "03f642c6-b2c6-4ef3-8c37-15687d4a21af"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [504048cdb6cf4a03a22cf0106e537bc9]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "9ee95036-aad7-46ea-923f-aa69646c4dc3"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [9084238b0cbf4781a65415435c67e87e]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "8a423610-d008-4a0f-a470-5dbe31039ae0"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c2e8a3e818df47c0b2ad42fd0e7bc570]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "9d0ef4a8-fdc8-41c7-84d7-2f43077df00c"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [340d809a08ed4fe78ab0acd796f5f212]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "c1fc581b-0d41-43e0-afac-95230957ca9d"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [f91c1a537e934772b60dffb8b803a002]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "3015dcca-3757-4ed7-847e-c018dcf2547a"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [9e2c553be2b04ef6b6f5125bb2d0ec62]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "43dd446d-6772-4d58-b843-ffc7099c6793"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments?page=1
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [a80c222cfac54f9b80b52f059bfb77ae]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "fb698787-5bb9-4b32-93fc-9e4db11c8f4c"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [0a6dcbf637f147bfbc1457b72c8b2284]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "9b9f2834-f507-4608-b841-03ec3da33def"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [81a6920d61914fefb36d18203e3eb0ba]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "d0ff7b15-1726-416c-b036-3329fa2f8b12"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [a53fa3c8dbfe49bbb9bbc9737df11287]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#forbidden", "title": "Forbidden", "detail": "Templates management is not enabled for your account", "instance": "0f45e336-81d1-4413-bf79-93e9b49bd41c"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [e044a12202f947e59833be3295dc4a96]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "8e8d9fd9-1846-48df-82dd-1b9acef9902f"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [3b137085f7e248658e7762c2f6ca89fe]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "35868e48-c559-47e2-8b6b-6b02ad9fa813"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [481bc4c3c49847049df5f44eb16e4e50]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "662d3725-00dc-4f6e-ac84-ec9dce67d738"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [d7743243c18946699717dee99c9187c8]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "ba8a79ac-ccc3-4a8e-90e0-964f8965f234"}'}
- request:
    method: POST
    uri: http://localhost/v2/verify/templates/id/template_fragments
    headers:
      content-type: [application/json]
    body: '{"channel": "sms", "locale": "en-gb", "text": "Code: ${code}"}'
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [4bb7b60673194b579218f8eeb143ee36]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "a214a919-a984-482a-b532-c3efd958c8d1"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [fcce7691054b43da9273fbf11aeafb21]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "374368c8-a0bf-42a6-a973-e5b1aa4db5b9"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [daeaca047860410484b97579c8eeac13]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "0145a7b3-3206-4752-b8f1-37559c082543"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [f960eda508b04da2ae98e1fa04856c79]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "db7c6cc2-f163-438b-b518-54d9639f5fe3"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [b72ea398c6294e67b828db6543eddd5d]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "bc78ca8c-0195-4bb7-aa34-b2d73ca31ec6"}'}
- request:
    method: GET
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [fa9b704a8e2c456fb232d6b22c752cb2]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "5166bd02-5381-4805-8894-a57eaf1a603d"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [4e88adeea7d141328b96dca72a897e4d]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "6d69de52-72f5-455f-80f8-03b8aea9f3e4"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [6a4a51f98fa3470f901e1da6148caee7]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "c261efe0-401a-43d3-a2af-2f3cf3979c15"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [bc2de90a8baa4acc85f77ee3362df84e]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#forbidden", "title": "Forbidden", "detail": "Templates management is not enabled for your account", "instance": "be5553ac-4bfe-42b6-83d3-61b787a81934"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [15915d3e8890405b9689d9dba952a57b]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "1ba64f18-4651-4d28-82c4-b80a3e9b86db"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [68432480cf1544c192da9780fe4c9b22]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "30fa606a-6315-479c-a3d7-a09a1735f6b7"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c19404e26a7a4b04b7f67c78df76e889]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "5c5609cf-32c0-490c-8229-7d1c08e137c4"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [752a38cca71e4cc78e69277fab088921]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "0e183791-cc9a-4f6c-8a18-536ef7128e6e"}'}
- request:
    method: PATCH
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers:
      content-type: [application/json]
    body: '{"text": "Code: ${code}"}'
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [cbf876125a3d4eeda4512728c7ea5cf4]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "88fbcd55-04e4-4aca-ab17-06586f574c81"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [2dd56da63de143bf90ba58091b5c701d]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "d556ef69-c8b3-497b-aa3d-eb55e1d2a934"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 402, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [432cfe322149441eae3641832927164c]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/#low-balance", "title": "Low balance", "detail": "This request could not be performed due to your account balance being low.", "instance": "e9d06e00-4e9d-47a8-add7-f9f37217393a"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [0d7971060b28448ebb291be792978275]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#forbidden", "title": "Forbidden", "detail": "Templates management is not enabled for your account", "instance": "bddbdfc1-7556-45ea-bc3f-cae8cefba9fd"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [e830852e70734fbb9d7a0d271776f864]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#template-not-found", "title": "Not Found", "detail": "Template was not found.", "instance": "33f19693-ca69-4dd4-83f4-0bfd9305a314"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 409, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c1785fb8b8c54525b35aed666d0f873a]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors/verify-v2#conflict", "title": "Conflict", "detail": "The operation cannot be performed at this time. Please try again later.", "instance": "51bedd14-a586-4746-a262-070781674ca0"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [3fd0e62bf81d442a89265119c2eeba76]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "cec7d557-ad0a-48de-bc6c-9b0b79746858"}'}
- request:
    method: DELETE
    uri: http://localhost/v2/verify/templates/id/template_fragments/id
    headers: {}
    body: ''
  response:
    status: {code: 500, message: ''}
    headers:
      content-type: [application/problem+json]
      x-nexmo-trace-id: [c5b0ac8b8f7c4fa7b414d7f6819e9f3c]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#internal-error", "title": "Internal error", "detail": "There was an error processing your request in the Platform.", "instance": "5c3af832-fc04-43cb-9099-c948fc09198b"}'}

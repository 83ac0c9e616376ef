recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "1", "error_text": "Throttled"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "2", "error_text": "Your request is incomplete and missing some mandatory parameters"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "3", "error_text": "Invalid value for param: number"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "4", "error_text": "Bad Credentials"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "5", "error_text": "Internal Error"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "6", "error_text": "The Nexmo platform was unable to process this message for the following reason: The request could not be routed."}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "7", "error_text": "The number you are trying to verify is blacklisted for verification."}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "8", "error_text": "The api_key you supplied is for an account that has been barred from submitting messages."}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "9", "error_text": "Partner quota exceeded"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "10", "error_text": "Concurrent verifications to the same number are not allowed"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "15", "error_text": "The destination number is not in a supported network"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "20", "error_text": "This account does not support the parameter: pin_code."}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "21", "error_text": "PSD2 is not enabled for this account"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "29", "error_text": "Your Vonage account is still in demo mode."}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "999", "error_text": "Could not parse request :: Unparseable JSON"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "1", "error_text": "Throttled"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "2", "error_text": "Your request is incomplete and missing some mandatory parameters"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "3", "error_text": "Invalid value for param: number"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "4", "error_text": "Bad Credentials"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "5", "error_text": "Internal Error"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "6", "error_text": "The Nexmo platform was unable to process this message for the following reason: The request could not be routed."}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "16", "error_text": "The code provided does not match the expected value"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "17", "error_text": "A wrong code was provided too many times. Workflow terminated"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "999", "error_text": "Could not parse request :: Unparseable JSON"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "1", "error_text": "Throttled"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "2", "error_text": "Your request is incomplete and missing some mandatory parameters"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "3", "error_text": "Invalid value for param: number"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "4", "error_text": "Bad Credentials"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "5", "error_text": "Internal Error"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "6", "error_text": "The Nexmo platform was unable to process this message for the following reason: The request could not be routed."}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "18", "error_text": "Too many request_ids provided"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "101", "error_text": "No response found"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "999", "error_text": "Could not parse request :: Unparseable JSON"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "1", "error_text": "Throttled"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "2", "error_text": "Your request is incomplete and missing some mandatory parameters"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "3", "error_text": "Invalid value for param: number"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "4", "error_text": "Bad Credentials"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "5", "error_text": "Internal Error"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "6", "error_text": "The Nexmo platform was unable to process this message for the following reason: The request could not be routed."}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "8", "error_text": "The api_key you supplied is for an account that has been barred from submitting messages."}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "9", "error_text": "Partner quota exceeded"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "19", "error_text": "No more events are left to execute for the request ['''']"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "999", "error_text": "Could not parse request :: Unparseable JSON"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "1", "error_text": "Throttled"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "2", "error_text": "Your request is incomplete and missing some mandatory parameters"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "3", "error_text": "Invalid value for param: number"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "4", "error_text": "Bad Credentials"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "5", "error_text": "Internal Error"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "6", "error_text": "The Nexmo platform was unable to process this message for the following reason: The request could not be routed."}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "7", "error_text": "The number you are trying to verify is blacklisted for verification."}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "8", "error_text": "The api_key you supplied is for an account that has been barred from submitting messages."}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "9", "error_text": "Partner quota exceeded"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "10", "error_text": "Concurrent verifications to the same number are not allowed"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "15", "error_text": "The destination number is not in a supported network"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "20", "error_text": "This account does not support the parameter: pin_code."}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "21", "error_text": "PSD2 is not enabled for this account"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "29", "error_text": "Your Vonage account is still in demo mode."}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=A&amount=1.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"status": "999", "error_text": "Could not parse request :: Unparseable JSON"}'}
- request:
    method: POST
    uri: http://localhost/verify/network-unblock
    headers:
      content-type: [application/json]
    body: '{"network": "23410"}'
  response:
    status: {code: 401, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#unauthorized", "title": "Unauthorized", "detail": "You did not provide correct credentials", "instance": "3c4ef586-a893-4ed3-961e-b092b3447102"}'}
- request:
    method: POST
    uri: http://localhost/verify/network-unblock
    headers:
      content-type: [application/json]
    body: '{"network": "23410"}'
  response:
    status: {code: 403, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"type": "https://developer.nexmo.com/api-errors#forbidden", "title": "Forbidden", "detail": "Your account does not have permission to perform this action.", "instance": "f3fe11cd-ee69-45eb-91f1-a2c0d925b80f"}'}
- request:
    method: POST
    uri: http://localhost/verify/network-unblock
    headers:
      content-type: [application/json]
    body: '{"network": "23410"}'
  response:
    status: {code: 404, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"type": "https://developer.vonage.com/api-errors#bad-request", "title": "Not Found", "detail": "The network you provided does not have an active block.", "instance": "8ee85bca-82c4-478f-8a64-50a4bc669eb1"}'}
- request:
    method: POST
    uri: http://localhost/verify/network-unblock
    headers:
      content-type: [application/json]
    body: '{"network": "23410"}'
  response:
    status: {code: 422, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"type": "https://www.nexmo.com/messages/Errors#InvalidParams", "title": "Invalid params", "detail": "The value of one or more parameters is invalid", "instance": "de17a715-17da-47ba-88eb-3d8aa694e15f"}'}
- request:
    method: POST
    uri: http://localhost/verify/network-unblock
    headers:
      content-type: [application/json]
    body: '{"network": "23410"}'
  response:
    status: {code: 429, message: ''}
    headers:
      content-type: [application/json]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "ea54d6fc-4dc5-499e-a3f2-281bc60e6230"}'}

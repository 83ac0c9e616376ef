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
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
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
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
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
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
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
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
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
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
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
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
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
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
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
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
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
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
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
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: '{"request_id": "a1a98b238e014f2c9240b12e154b87c6", "status": "10", "error_text": "Concurrent verifications to the same number are not allowed"}'}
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
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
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
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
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
      x-nexmo-trace-id: [9ceab4b976e84d7ab55072c5e36ae79a]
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
      x-nexmo-trace-id: [8e33f7a5bf76402a914f0d7b63292544]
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
      x-nexmo-trace-id: [90ae73a38f1742b6b5a2060c994a0992]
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
      x-nexmo-trace-id: [9c55d41e8c21494d82854bf4139b39bf]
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
      x-nexmo-trace-id: [def92b9cece6438599a77f757f284ae9]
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
      x-nexmo-trace-id: [25e4e4e42e6b4682bac24d339fea9bad]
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
      x-nexmo-trace-id: [2e48497601c044b6a310d513f29a5b6f]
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
      x-nexmo-trace-id: [c471549209444104b57beabf43c190cd]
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
      x-nexmo-trace-id: [012a1e1fe484469083523962f45f68e9]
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
      x-nexmo-trace-id: [3193d77986dd4bd79f85a913aedc8a93]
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
      x-nexmo-trace-id: [71ab6a502e6f4d04814ede26ffaae965]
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
      x-nexmo-trace-id: [98edaec1d8944e379a8f6f7e81b862d8]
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
      x-nexmo-trace-id: [f7184340348844e18b8af0d948a6e465]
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
      x-nexmo-trace-id: [9e0f7656ddb243c89714542300f4ae6b]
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
      x-nexmo-trace-id: [5f3efc6b3dd64399b2b266b48505a51d]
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
      x-nexmo-trace-id: [33906a7ee5144a46925c349d0c5ccbde]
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
      x-nexmo-trace-id: [8c860c71be5541d58ea20a479337d9bc]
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
      x-nexmo-trace-id: [35d7018dc46c4f1da558fde56a110d3a]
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
      x-nexmo-trace-id: [d079355c1197493c9dd17d9ded36cc91]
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
      x-nexmo-trace-id: [57aa4c36d0f143cca6a4ee46dbe633e4]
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
      x-nexmo-trace-id: [0389e3ce2a064a0abc1b37307169e7e6]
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
      x-nexmo-trace-id: [b81e4d6a703749d88c61d0cc1e26323c]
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
      x-nexmo-trace-id: [0816ca6348a243fe8afb10171f76edfb]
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
      x-nexmo-trace-id: [00a9fe0520d940d38de560d5562f0c53]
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
      x-nexmo-trace-id: [36e0a5c2a12e4d3c9678a0be2f8dbc5c]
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
      x-nexmo-trace-id: [13f20a56bdb0406d8781edda0441f316]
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
      x-nexmo-trace-id: [dbb642e704724224900353a825c46c8a]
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
      x-nexmo-trace-id: [c9c19584ece34c728f7b1be5a84a8106]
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
      x-nexmo-trace-id: [4e47f332a1354081b786f9c7200d2c34]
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
      x-nexmo-trace-id: [a3a84e95eaf3435393016b3418a03e80]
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
      x-nexmo-trace-id: [c4e35e6a3524415783985e15a1d920ed]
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
      x-nexmo-trace-id: [2f3f27787ffb4dd9ac8600d00d4040be]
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
      x-nexmo-trace-id: [5b08cca72c7f4e3ea0cdb1909ff516e6]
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
      x-nexmo-trace-id: [04535bd6809f42259708070c024d6d0d]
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
      x-nexmo-trace-id: [3584e2bf72c9423ab8a22dceac72038a]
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
      x-nexmo-trace-id: [b8a59b3072f54de9952509c10107f949]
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
      x-nexmo-trace-id: [b884aeee15424206a8b2c13c28ae84c8]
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
      x-nexmo-trace-id: [2e62e68954f94caa8588bc337e7ee617]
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
      x-nexmo-trace-id: [677006fa453b40459e399dec45576a08]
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
      x-nexmo-trace-id: [ac3305200e404b78b2cab6b64071ea85]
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
      x-nexmo-trace-id: [25802698a5004bd5b04b1e80d75eb9b1]
    body: {string: '{"request_id": "166c3858ee3e40be8ecd970a3fe65eac", "status": "10", "error_text": "Concurrent verifications to the same number are not allowed"}'}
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
      x-nexmo-trace-id: [8ab8a841a2a84e81b6c6f04d3c2c0090]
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
      x-nexmo-trace-id: [bd40f0edef5549bbbaf3e41d4cdbb65c]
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
      x-nexmo-trace-id: [8a0b1534f6ea45b89b3530bc332d3351]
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
      x-nexmo-trace-id: [14588295728b4ba8a1904b44b272d726]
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
      x-nexmo-trace-id: [3a9758ca6598422c88314433a8d21e38]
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
      x-nexmo-trace-id: [fceef3583f4f4741a1e0d2131261e2c5]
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
      x-nexmo-trace-id: [c49490d9e8134f19a84d4b495f72f0f8]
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
      x-nexmo-trace-id: [cf97bfead6434101890403ba5ad156f2]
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
      x-nexmo-trace-id: [3720cd8d5d6641e188903d88d51711c6]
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
      x-nexmo-trace-id: [4f14e19ae9574e42b5eeb3a7f6e89c2c]
    body: {string: '{"type": "https://developer.vonage.com/en/api-errors#throttled", "title": "Rate Limit Hit", "detail": "Please wait, then retry your request", "instance": "ea54d6fc-4dc5-499e-a3f2-281bc60e6230"}'}

recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>1</status><error_text>Throttled</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>2</status><error_text>Your request is incomplete and missing some mandatory parameters</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>3</status><error_text>Invalid value for param: number</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>4</status><error_text>Bad Credentials</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>5</status><error_text>Internal Error</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>6</status><error_text>The Nexmo platform was unable to process this message for the following reason: The request could not be routed.</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>7</status><error_text>The number you are trying to verify is blacklisted for verification.</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>8</status><error_text>The api_key you supplied is for an account that has been barred from submitting messages.</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>9</status><error_text>Partner quota exceeded</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id>a1a98b238e014f2c9240b12e154b87c6</request_id><status>10</status><error_text>Concurrent verifications to the same number are not allowed</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>15</status><error_text>The destination number is not in a supported network</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>20</status><error_text>This account does not support the parameter: pin_code.</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [9ceab4b976e84d7ab55072c5e36ae79a]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>21</status><error_text>PSD2 is not enabled for this account</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [8e33f7a5bf76402a914f0d7b63292544]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>29</status><error_text>Your Vonage account is still in demo mode.</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [90ae73a38f1742b6b5a2060c994a0992]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>999</status><error_text>Could not parse request :: Unparseable JSON</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [9c55d41e8c21494d82854bf4139b39bf]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>1</status><error_text>Throttled</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [def92b9cece6438599a77f757f284ae9]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>2</status><error_text>Your request is incomplete and missing some mandatory parameters</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [25e4e4e42e6b4682bac24d339fea9bad]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>3</status><error_text>Invalid value for param: number</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [2e48497601c044b6a310d513f29a5b6f]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>4</status><error_text>Bad Credentials</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [c471549209444104b57beabf43c190cd]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>5</status><error_text>Internal Error</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [012a1e1fe484469083523962f45f68e9]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>6</status><error_text>The Nexmo platform was unable to process this message for the following reason: The request could not be routed.</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [3193d77986dd4bd79f85a913aedc8a93]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>16</status><error_text>The code provided does not match the expected value</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [71ab6a502e6f4d04814ede26ffaae965]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>17</status><error_text>A wrong code was provided too many times. Workflow terminated</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [98edaec1d8944e379a8f6f7e81b862d8]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>999</status><error_text>Could not parse request :: Unparseable JSON</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [f7184340348844e18b8af0d948a6e465]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>1</status><error_text>Throttled</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [9e0f7656ddb243c89714542300f4ae6b]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>2</status><error_text>Your request is incomplete and missing some mandatory parameters</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [5f3efc6b3dd64399b2b266b48505a51d]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>3</status><error_text>Invalid value for param: number</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [33906a7ee5144a46925c349d0c5ccbde]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>4</status><error_text>Bad Credentials</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [8c860c71be5541d58ea20a479337d9bc]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>5</status><error_text>Internal Error</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [35d7018dc46c4f1da558fde56a110d3a]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>6</status><error_text>The Nexmo platform was unable to process this message for the following reason: The request could not be routed.</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [d079355c1197493c9dd17d9ded36cc91]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>18</status><error_text>Too many request_ids provided</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [57aa4c36d0f143cca6a4ee46dbe633e4]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>101</status><error_text>No response found</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=id
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [0389e3ce2a064a0abc1b37307169e7e6]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>999</status><error_text>Could not parse request :: Unparseable JSON</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [b81e4d6a703749d88c61d0cc1e26323c]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>1</status><error_text>Throttled</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [0816ca6348a243fe8afb10171f76edfb]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>2</status><error_text>Your request is incomplete and missing some mandatory parameters</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [00a9fe0520d940d38de560d5562f0c53]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>3</status><error_text>Invalid value for param: number</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [36e0a5c2a12e4d3c9678a0be2f8dbc5c]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>4</status><error_text>Bad Credentials</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [13f20a56bdb0406d8781edda0441f316]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>5</status><error_text>Internal Error</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [dbb642e704724224900353a825c46c8a]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>6</status><error_text>The Nexmo platform was unable to process this message for the following reason: The request could not be routed.</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [c9c19584ece34c728f7b1be5a84a8106]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>8</status><error_text>The api_key you supplied is for an account that has been barred from submitting messages.</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [4e47f332a1354081b786f9c7200d2c34]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>9</status><error_text>Partner quota exceeded</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [a3a84e95eaf3435393016b3418a03e80]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>19</status><error_text>No more events are left to execute for the request ['''']</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=id&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [c4e35e6a3524415783985e15a1d920ed]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>999</status><error_text>Could not parse request :: Unparseable JSON</error_text></response>'}

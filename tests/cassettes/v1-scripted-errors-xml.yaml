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
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>10</status><error_text>Concurrent verifications to the same number are not allowed</error_text></verify_response>'}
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
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>999</status><error_text>Could not parse request :: Unparseable JSON</error_text></response>'}

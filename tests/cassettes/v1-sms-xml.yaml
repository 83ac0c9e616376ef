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

        <verify_response><request_id>fda9378d243545bfb93ec81b5a34b418</request_id><status>0</status></verify_response>'}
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

        <verify_response><request_id>fda9378d243545bfb93ec81b5a34b418</request_id><status>10</status><error_text>Concurrent verifications to the same number are not allowed</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=fda9378d243545bfb93ec81b5a34b418&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id>fda9378d243545bfb93ec81b5a34b418</request_id><status>16</status><error_text>The code provided does not match the expected value</error_text></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=fda9378d243545bfb93ec81b5a34b418&cmd=trigger_next_event
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>0</status><command>trigger_next_event</command></response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=fda9378d243545bfb93ec81b5a34b418&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id>fda9378d243545bfb93ec81b5a34b418</request_id><status>0</status><event_id>7c3c4c81-e97e-4417-b74d-876417a4d3b6</event_id><price>0.10000000</price><currency>EUR</currency><estimated_price_messages_sent>0.06660000</estimated_price_messages_sent></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=fda9378d243545bfb93ec81b5a34b418
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_request><request_id>fda9378d243545bfb93ec81b5a34b418</request_id><account_id>scrubbed</account_id><number>447700900000</number><sender_id>verify</sender_id><date_submitted>2026-01-01 00:00:00</date_submitted><date_finalized>2026-01-01 00:00:00</date_finalized><checks><check><date_received>2026-01-01 00:00:00</date_received><code>0000</code><status>INVALID</status><ip_address /></check><check><date_received>2026-01-01 00:00:00</date_received><code>0000</code><status>VALID</status><ip_address /></check></checks><first_event_date>2026-01-01 00:00:00</first_event_date><last_event_date>2026-01-01 00:00:00</last_event_date><status>SUCCESS</status><events><event><type>sms</type><id>11b0ce38-c731-40fe-bc1d-d43d441b0680</id></event><event><type>tts</type><id>7c3c4c81-e97e-4417-b74d-876417a4d3b6</id></event></events><price>0.10000000</price><currency>EUR</currency><estimated_price_messages_sent>0.06660000</estimated_price_messages_sent></verify_request>'}
- request:
    method: POST
    uri: http://localhost/verify/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme&workflow_id=6
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id>31a3f8a4c1e54147b7185708927c604d</request_id><status>0</status></verify_response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=31a3f8a4c1e54147b7185708927c604d&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>19</status><error_text>Verification request [''31a3f8a4c1e54147b7185708927c604d''] can''t be cancelled within the first 30 seconds.</error_text></response>'}
- request:
    method: POST
    uri: http://localhost/verify/control/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=31a3f8a4c1e54147b7185708927c604d&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <response><status>0</status><command>cancel</command></response>'}
- request:
    method: POST
    uri: http://localhost/verify/check/xml
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=31a3f8a4c1e54147b7185708927c604d&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><status>6</status><error_text>The Nexmo platform was unable to process this message for the following reason: Request ''31a3f8a4c1e54147b7185708927c604d'' was not found or it has been verified already.</error_text></verify_response>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_ids=fda9378d243545bfb93ec81b5a34b418&request_ids=31a3f8a4c1e54147b7185708927c604d
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verification_requests><verify_request><request_id>fda9378d243545bfb93ec81b5a34b418</request_id><account_id>scrubbed</account_id><number>447700900000</number><sender_id>verify</sender_id><date_submitted>2026-01-01 00:00:00</date_submitted><date_finalized>2026-01-01 00:00:00</date_finalized><checks><check><date_received>2026-01-01 00:00:00</date_received><code>0000</code><status>INVALID</status><ip_address /></check><check><date_received>2026-01-01 00:00:00</date_received><code>0000</code><status>VALID</status><ip_address /></check></checks><first_event_date>2026-01-01 00:00:00</first_event_date><last_event_date>2026-01-01 00:00:00</last_event_date><status>SUCCESS</status><events><event><type>sms</type><id>11b0ce38-c731-40fe-bc1d-d43d441b0680</id></event><event><type>tts</type><id>7c3c4c81-e97e-4417-b74d-876417a4d3b6</id></event></events><price>0.10000000</price><currency>EUR</currency><estimated_price_messages_sent>0.06660000</estimated_price_messages_sent></verify_request><verify_request><request_id>31a3f8a4c1e54147b7185708927c604d</request_id><account_id>scrubbed</account_id><number>447700900000</number><sender_id>verify</sender_id><date_submitted>2026-01-01 00:00:00</date_submitted><date_finalized>2026-01-01 00:00:30</date_finalized><checks /><first_event_date>2026-01-01 00:00:00</first_event_date><last_event_date>2026-01-01 00:00:00</last_event_date><status>CANCELLED</status><events><event><type>sms</type><id>60800f1e-de60-44bc-b4c4-2a867fe81e36</id></event></events><price>0</price><currency>EUR</currency><estimated_price_messages_sent>0.03330000</estimated_price_messages_sent></verify_request></verification_requests>'}
- request:
    method: GET
    uri: http://localhost/verify/search/xml?request_id=unknown
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [text/plain]
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
    body: {string: '<?xml version="1.0" encoding="UTF-8" ?>

        <verify_response><request_id /><status>101</status><error_text>No response found</error_text></verify_response>'}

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
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "0"}'}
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
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "10", "error_text": "Concurrent verifications to the same number are not allowed"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=fda9378d243545bfb93ec81b5a34b418&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "16", "error_text": "The code provided does not match the expected value"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=fda9378d243545bfb93ec81b5a34b418&cmd=trigger_next_event
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '{"status": "0", "command": "trigger_next_event"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=fda9378d243545bfb93ec81b5a34b418&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [700439c2059e4ac1a6d2480246f1858f]
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "0", "event_id": "7c3c4c81-e97e-4417-b74d-876417a4d3b6", "price": "0.10000000", "currency": "EUR", "estimated_price_messages_sent": "0.06660000"}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=fda9378d243545bfb93ec81b5a34b418
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "account_id": "scrubbed", "number": "447700900000", "sender_id": "verify", "date_submitted": "2026-01-01 00:00:00", "date_finalized": "2026-01-01 00:00:00", "checks": [{"date_received": "2026-01-01 00:00:00", "code": "0000", "status": "INVALID", "ip_address": ""}, {"date_received": "2026-01-01 00:00:00", "code": "0000", "status": "VALID", "ip_address": ""}], "first_event_date": "2026-01-01 00:00:00", "last_event_date": "2026-01-01 00:00:00", "status": "SUCCESS", "events": [{"type": "sms", "id": "11b0ce38-c731-40fe-bc1d-d43d441b0680"}, {"type": "tts", "id": "7c3c4c81-e97e-4417-b74d-876417a4d3b6"}], "price": "0.10000000", "currency": "EUR", "estimated_price_messages_sent": "0.06660000"}'}
- request:
    method: POST
    uri: http://localhost/verify/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&brand=Acme&workflow_id=6
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [a11042d2d1174f5f8b03e43737d5992d]
    body: {string: '{"request_id": "31a3f8a4c1e54147b7185708927c604d", "status": "0"}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=31a3f8a4c1e54147b7185708927c604d&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [d5fdb531913946e88d7a8551d5b7dd51]
    body: {string: '{"status": "19", "error_text": "Verification request [''31a3f8a4c1e54147b7185708927c604d''] can''t be cancelled within the first 30 seconds."}'}
- request:
    method: POST
    uri: http://localhost/verify/control/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=31a3f8a4c1e54147b7185708927c604d&cmd=cancel
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [95cc832a8a2e467190bae3d7e0c2c17e]
    body: {string: '{"status": "0", "command": "cancel"}'}
- request:
    method: POST
    uri: http://localhost/verify/check/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: request_id=31a3f8a4c1e54147b7185708927c604d&code=0000
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [457426f74f784538bf87f80591293969]
    body: {string: '{"status": "6", "error_text": "The Nexmo platform was unable to process this message for the following reason: Request ''31a3f8a4c1e54147b7185708927c604d'' was not found or it has been verified already."}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_ids=fda9378d243545bfb93ec81b5a34b418&request_ids=31a3f8a4c1e54147b7185708927c604d
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [15e32546b7334793a9a51e643101e2cf]
    body: {string: '{"verification_requests": [{"request_id": "fda9378d243545bfb93ec81b5a34b418", "account_id": "scrubbed", "number": "447700900000", "sender_id": "verify", "date_submitted": "2026-01-01 00:00:00", "date_finalized": "2026-01-01 00:00:00", "checks": [{"date_received": "2026-01-01 00:00:00", "code": "0000", "status": "INVALID", "ip_address": ""}, {"date_received": "2026-01-01 00:00:00", "code": "0000", "status": "VALID", "ip_address": ""}], "first_event_date": "2026-01-01 00:00:00", "last_event_date": "2026-01-01 00:00:00", "status": "SUCCESS", "events": [{"type": "sms", "id": "11b0ce38-c731-40fe-bc1d-d43d441b0680"}, {"type": "tts", "id": "7c3c4c81-e97e-4417-b74d-876417a4d3b6"}], "price": "0.10000000", "currency": "EUR", "estimated_price_messages_sent": "0.06660000"}, {"request_id": "31a3f8a4c1e54147b7185708927c604d", "account_id": "scrubbed", "number": "447700900000", "sender_id": "verify", "date_submitted": "2026-01-01 00:00:00", "date_finalized": "2026-01-01 00:00:30", "checks": [], "first_event_date": "2026-01-01 00:00:00", "last_event_date": "2026-01-01 00:00:00", "status": "CANCELLED", "events": [{"type": "sms", "id": "60800f1e-de60-44bc-b4c4-2a867fe81e36"}], "price": "0", "currency": "EUR", "estimated_price_messages_sent": "0.03330000"}]}'}
- request:
    method: GET
    uri: http://localhost/verify/search/json?request_id=unknown
    headers: {}
    body: ''
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [0ee588e0847c4469b4c1c2401c58fcde]
    body: {string: '{"status": "101", "error_text": "No response found"}'}

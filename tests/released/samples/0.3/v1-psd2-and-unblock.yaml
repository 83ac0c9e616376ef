recorded_from: vonage_verify_mock. This is not traffic from Vonage.
version: 1
interactions:
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=Acme&amount=48.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [7f0ae4cdc5a043969906e0246056a07e]
    body: {string: '{"network": "23410", "status": "7", "error_text": "The number you are trying to verify is blacklisted for verification."}'}
- request:
    method: POST
    uri: http://localhost/verify/network-unblock
    headers:
      content-type: [application/json]
    body: '{"network": "23410", "unblock_duration": 60}'
  response:
    status: {code: 202, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [58cf6f5cc6204183abb71fb8b8f5e8a7]
    body: {string: '{"network": "23410", "unblocked_until": "2026-01-01T00:01:00Z"}'}
- request:
    method: POST
    uri: http://localhost/verify/psd2/json
    headers:
      content-type: [application/x-www-form-urlencoded]
    body: number=447700900000&payee=Acme&amount=48.00
  response:
    status: {code: 200, message: ''}
    headers:
      content-type: [application/json]
      x-nexmo-trace-id: [759d6463a82142d2a2ad02b5b7d0a2b9]
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "0"}'}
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
      x-nexmo-trace-id: [f4f1ec9f7c4f48e39ca130bcefb9810c]
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "16", "error_text": "The code provided does not match the expected value"}'}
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
    body: {string: '{"request_id": "fda9378d243545bfb93ec81b5a34b418", "status": "16", "error_text": "The code provided does not match the expected value"}'}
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
      x-nexmo-trace-id: [558fd1160ef94945b0d384c5dc6c3edc]
    body: {string: '{"status": "17", "error_text": "A wrong code was provided too many times. Workflow terminated"}'}

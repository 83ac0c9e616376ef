def test_a_sign_in_is_two_calls(verifier, verify_mock):
    pending = verifier.send("07700 900123", country="GB")
    code = verify_mock.last_code(pending.number)
    assert verifier.confirm(pending.number, code) == "+447700900123"
    assert [request.operation for request in verify_mock.requests] == ["v2.start", "v2.check"]

"""The made-up account that a mock has unless it is given another."""

HOST = "127.0.0.1"
API_KEY = "mock-key"
API_SECRET = "mock-secret"
SIGNATURE_SECRET = "mock-signature-secret-for-testing-only"
APPLICATION_ID = "00000000-0000-4000-8000-000000000000"

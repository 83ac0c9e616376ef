"""The flows on our own cassettes, and the recording of them."""

"""The routes under /_mock that read and steer the mock, with their page."""

"""Scrubs by the documents of the client under test."""

from tests.support.documents import CONTRACT
from vonage_verify_contract.recordings.scrubbing import Scrubber

SCRUBBER = Scrubber(CONTRACT)

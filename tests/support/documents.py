"""The effective documents of the client under test."""

from vonage_verify_contract.documents.application import installed_client
from vonage_verify_contract.documents.endpoints import Contract

CONTRACT = Contract(installed_client())
DOCUMENTS, ENDPOINTS = CONTRACT.documents, CONTRACT.endpoints

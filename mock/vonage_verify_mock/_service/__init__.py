"""What both APIs share: the account, errors, faults and webhooks."""

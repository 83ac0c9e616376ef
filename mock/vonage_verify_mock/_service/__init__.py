"""What both APIs share: the state, the account, errors, faults and webhooks."""

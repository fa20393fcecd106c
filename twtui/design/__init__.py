"""Designing wells: the questions, the state machine, the search, remedies and price."""

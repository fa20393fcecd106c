"""What comes with a result: alternatives, remedies, relaxations and what to ask."""

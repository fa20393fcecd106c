"""The state machine and its rules."""

"""The limits that a result quotes: each one, typed back in, leaves the whole verdict at PASS."""

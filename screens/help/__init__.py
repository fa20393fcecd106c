"""The help: a topic for each field and screen, searchable."""

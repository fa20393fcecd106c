"""The reference tables: open to read, and behind a password to change."""

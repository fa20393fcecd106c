"""What each reference table holds: its records, and the types of their values."""

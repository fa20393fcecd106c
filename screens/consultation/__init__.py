"""The consultation: one question at a time, then the review."""

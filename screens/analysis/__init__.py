"""Analysing an existing well in a form whose results follow as one types."""

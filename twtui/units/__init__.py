"""Typed text to SI quantities and back."""

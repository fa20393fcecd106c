"""Importing a tag list: where it comes from, and how each column is read."""

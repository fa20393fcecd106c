"""Joining a line list, a stream table or another list of the same tags to a tag list."""

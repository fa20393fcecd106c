"""The first screen, and the drafts that it offers."""

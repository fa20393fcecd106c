"""The wells that a brief allows, and which of them hold."""

"""The stored format: how the model is written as JSON, and how older files are read."""

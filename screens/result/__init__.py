"""One tag's result, in tabs."""

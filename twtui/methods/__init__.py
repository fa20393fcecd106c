"""The calculation methods. Each is an `Analysis`, on arrays of wells."""

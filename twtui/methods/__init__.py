"""The calculation methods. Each is an `Analysis`; `assess` turns one into results."""

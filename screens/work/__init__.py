"""The open order, and moving between its screens."""

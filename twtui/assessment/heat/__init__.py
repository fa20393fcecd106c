"""What the sensor reads: how truly, and how quickly."""

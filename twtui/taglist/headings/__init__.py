"""What a heading means, by its words and its unit."""

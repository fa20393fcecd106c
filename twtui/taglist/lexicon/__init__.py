"""What the words of a data sheet mean, in seven languages."""

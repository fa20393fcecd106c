"""From what was typed to what it means: an entry becomes a brief, or a list of problems."""

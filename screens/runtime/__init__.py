"""What runs under the screens: the terminal, actions in sequence, theme and settings."""

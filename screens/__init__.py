"""All that a user sees in a terminal: the app and the `twtui` command."""

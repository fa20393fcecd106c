"""`python -m screens` is the `twtui` command."""

from screens.cli import main

if __name__ == "__main__":
    main()

"""The files that each release stored."""

from pathlib import Path

FIXTURES = Path(__file__).with_name("fixtures")


def holds(ours, shown):
    """Whether everything that was shown is still there; later releases may add to it."""
    if isinstance(shown, dict):
        return all(holds(ours[key], value) for key, value in shown.items())
    if isinstance(shown, list):
        return len(ours) == len(shown) and all(map(holds, ours, shown))
    return ours == shown

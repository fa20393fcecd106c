"""Design and check thermowells.

The names in `__all__` are the public interface, described in docs/python.md. They load on first
use, so that importing the package costs nothing.
"""

from importlib import import_module
from typing import Any

__version__ = "1.2.0"
__all__ = ["InputError", "check_file", "check_well", "design_file", "design_well"]


def __getattr__(name: str) -> Any:
    if name in __all__:
        return getattr(import_module("twtui.api"), name)
    raise AttributeError(f"module 'twtui' has no attribute {name!r}")

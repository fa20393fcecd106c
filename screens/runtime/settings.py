"""One user's preferences: theme, units, ASCII mode and keys. See docs/terminal.md."""

import os
import tomllib
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, ClassVar

from twtui.model.text import listed

_CHOICES: dict[str, tuple[Any, ...]] = {
    "theme": ("dark", "light"),
    "units": ("si", "us"),
    "ascii": (True, False),
    "colours": (16, 256),
}


def config_path() -> Path:
    """The settings file: TWTUI_CONFIG, else the one in the user's own configuration folder."""
    if named := os.environ.get("TWTUI_CONFIG"):
        return Path(named)
    from platformdirs import user_config_path

    return user_config_path("twtui") / "config.toml"


def terminal_lacks_utf8() -> bool:
    """Whether the terminal should be sent ASCII only.

    Only a locale that says so counts: over SSH there is often none, on a UTF-8 terminal.
    """
    if os.environ.get("TWTUI_ASCII", "0") not in ("", "0") or os.environ.get("LC_ALL") in (
        "C",
        "POSIX",
    ):
        return True
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "")
    return "." in locale and "utf" not in locale.lower()


def _colours() -> int:
    term = os.environ.get("TERM", "")
    rich = os.environ.get("COLORTERM") or any(
        word in term for word in ("256", "direct", "kitty", "alacritty", "foot", "ghostty")
    )
    return 256 if rich and "NO_COLOR" not in os.environ else 16


@dataclass(slots=True)
class Settings:
    """One user's preferences.

    With no `units`, the shop's apply. `complaints` says what in the file was ignored.
    """

    theme: str = "dark"
    units: str | None = None
    ascii: bool = field(default_factory=terminal_lacks_utf8)
    colours: int = field(default_factory=_colours)
    keys: dict[str, str] = field(default_factory=dict)
    complaints: list[str] = field(default_factory=list)

    _flags: ClassVar[dict[str, Any]] = {}

    @classmethod
    def override(cls, *, units: str | None, ascii_only: bool) -> None:
        """Take the command line's flags, which win over the file."""
        cls._flags |= {
            name: value
            for name, value in (("units", units and str(units)), ("ascii", ascii_only))
            if value
        }

    @classmethod
    def load(cls) -> "Settings":
        """The settings in the user's file, with the command line's flags over them."""
        return replace(cls._from_file(), **cls._flags)

    @classmethod
    def _from_file(cls) -> "Settings":
        settings, path = cls(), config_path()
        try:
            stated = tomllib.loads(path.read_text("utf-8-sig"))
        except (FileNotFoundError, NotADirectoryError):
            return settings
        except (OSError, ValueError) as error:
            return cls(complaints=[f"{path} is ignored: {error}"])
        for name, value in stated.items():
            if (
                name == "keys"
                and isinstance(value, dict)
                and all(
                    isinstance(key, str) and all(map(str.strip, key.split(",")))
                    for key in value.values()
                )
            ):
                settings.keys = {
                    action: key.lower().replace(" ", "") for action, key in value.items()
                }
            elif value in _CHOICES.get(name, ()):
                setattr(settings, name, value)
            elif name in _CHOICES:
                settings.complaints.append(
                    f"{path}: {name} must be "
                    f"{listed((str(each).lower() for each in _CHOICES[name]), 'or')}."
                )
            else:
                settings.complaints.append(
                    f"{path}: {name} is ignored. It holds {listed(_CHOICES)}, "
                    'and [keys] with lines of action = "key".'
                )
        return settings

"""Colours. Only a theme's named colours are used, so that 16 colours, or none, still work."""

from dataclasses import replace

from textual.theme import Theme

from screens.runtime.settings import Settings

MUTED = "dim"
STRONG = "bold"
ACCENT = "$primary"
HEADING = "bold $primary"
CURSOR = "reverse $primary"
GOOD, WARN, BAD = "$success", "$warning", "$error"
VERDICT_STYLES = {
    "PASS": GOOD,
    "REVIEW": WARN,
    "FAIL": BAD,
    "ERROR": BAD,
    "DAMAGED": BAD,
    "STALE": BAD,
    "MISSING": WARN,
    "SUSPECT": WARN,
}

THEMES = (
    Theme(
        "twtui-dark",
        primary="#6cb6ff",
        success="#63c978",
        warning="#e8b64c",
        error="#ff7b72",
        foreground="#d8dee6",
        background="#12161c",
        surface="#232b36",
        panel="#232b36",
        dark=True,
    ),
    Theme(
        "twtui-light",
        primary="#0b5cad",
        success="#17733a",
        warning="#8a5800",
        error="#b3261e",
        foreground="#1c2b3a",
        background="#fbfcfd",
        surface="#e1e8f0",
        panel="#e1e8f0",
        dark=False,
    ),
)


def sixteen_colour_themes(built_in: dict[str, Theme]) -> list[Theme]:
    """Textual's ANSI themes, with colours that can be read on black and on white."""
    return [
        replace(built_in["ansi-dark"], name="twtui-dark-16", primary="ansi_cyan"),
        replace(built_in["ansi-light"], name="twtui-light-16", warning="ansi_magenta"),
    ]


def theme_name(settings: Settings) -> str:
    """The name of the theme for the user's choice and the terminal's colours."""
    return f"twtui-{settings.theme}{'-16' if settings.colours == 16 else ''}"

"""The names of the methods, which screens can read without loading anything numerical."""

import tomllib
from importlib.resources import files

LISTED_METHODS = tomllib.loads(files(__package__).joinpath("methods.toml").read_text("utf-8"))
METHOD_TITLES: dict[str, str] = {name: each["title"] for name, each in LISTED_METHODS.items()}
STANDARD = next(iter(METHOD_TITLES))
# The practice with no rules: the least metal that holds.
MINIMAL = "minimal"

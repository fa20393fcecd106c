"""What a composition may hold: pure components, and the names that stand for several."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from twtui.model.text import keys_in, name_key

# From C3. A fraction such as C6+ is taken as its first three members, in these shares.
_ALKANES = (
    "propane", "butane", "pentane", "hexane", "heptane", "octane", "nonane", "decane", "undecane",
    "dodecane",
)  # fmt: skip
HEAVY_END_SPLIT = (0.6, 0.3, 0.1)


@dataclass(frozen=True, slots=True)
class Component:
    """One pure substance. Its molar mass is in g/mol."""

    name: str
    symbol: str
    coolprop: str
    molar_mass: float
    hazard: str


@dataclass(frozen=True, slots=True)
class Ingredient:
    """What one name in a composition stands for: components, each with its mole fraction."""

    name: str
    parts: tuple[tuple[Component, float], ...]

    @property
    def molar_mass(self) -> float:
        """The mean molar mass of its components [g/mol]."""
        return sum(component.molar_mass * share for component, share in self.parts)

    @property
    def symbol(self) -> str:
        """Its shortest name."""
        return self.name if len(self.parts) > 1 else self.parts[0][0].symbol

    @property
    def is_heavy_end(self) -> bool:
        """Whether it is a fraction such as C6+."""
        return self.name.endswith("+")


@cache
def components() -> dict[str, Component]:
    """Every component, by its name."""
    return {
        name: Component(name, each["symbol"], each["coolprop"], each["molar_mass"], each["hazard"])
        for name, each in listing("components").items()
    }


@cache
def ingredients() -> dict[str, Ingredient]:
    """Every ingredient, by the `name_key` of each of its names. C6+ is under `c6plus`."""
    pure, found = components(), dict[str, Ingredient]()
    for name, each in listing("components").items():
        keys = keys_in(", ".join((name, each["symbol"], each["coolprop"], each["names"])))
        found |= dict.fromkeys(keys, Ingredient(name, ((pure[name], 1.0),)))
    for name, each in listing("words")["blends"].items():
        parts = tuple((pure[part], share / 100) for part, share in each["shares"].items())
        found |= dict.fromkeys(keys_in(each["names"]), Ingredient(name, parts))
    for first, name in enumerate(_ALKANES[:-2]):
        members = (pure[member] for member in _ALKANES[first : first + 3])
        heavy = Ingredient(f"C{first + 3}+", tuple(zip(members, HEAVY_END_SPLIT, strict=True)))
        lightest = found[name_key(name)]
        found |= {f"{key}plus": heavy for key, each in found.items() if each is lightest}
    return found


@cache
def listing(name: str) -> dict[str, Any]:
    """One of this package's TOML files."""
    return tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text("utf-8"))

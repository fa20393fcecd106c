"""Reading a composition: its components, and the mole fraction of each."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from twtui.model.errors import InputError
from twtui.model.text import listed, name_key, quoted, words_of
from twtui.reference.compositions.components import Component, Ingredient
from twtui.reference.compositions.pairing import Pair, Paired, paired
from twtui.reference.compositions.tokens import ComponentName, Share, Tokens, tokens_in, word_list

LONGEST = 1000
# By how much the shares may miss the whole.
TOLERANCE = 0.01
# The most that may be left out: under an unknown name, and as "others".
_MOST_UNKNOWN, _MOST_OTHERS = 0.001, 0.01
# Above this share, what a fraction such as C6+ holds decides the density.
_MOST_HEAVY_END = 0.05
_SCALES = {"%": 1e-2, "ppm": 1e-6, "ppb": 1e-9}
# The volume of a mole of gas at 0 °C and one atmosphere [m³].
_MOLAR_VOLUME = 0.022414
# What reacts with water, and what only mixes with it.
_SOLUTES = ("ammonia", "hydrogen chloride", "sulphur dioxide"), ("methanol", "ethanol", "acetone")
# More oxygen than this is enriched air. Less of a hazard than this is a trace.
_ENRICHED, _HAZARDOUS = 0.235, {"toxic": 1e-4, "flammable": 0.01}


@dataclass(frozen=True)
class Composition:
    """Ingredients with their mole fractions, the largest first. A `trace` has a fraction of 0.

    `basis` is what the text said its shares are by: mole, volume, mass, or nothing. `title` has the
    words before it, and `left_out` the unknown traces.
    One that has a single ingredient keeps what it was called, in `only_name`.
    """

    ingredients: tuple[tuple[Ingredient, float], ...]
    basis: str = ""
    title: str = ""
    left_out: tuple[str, ...] = ()
    only_name: str = ""

    @cached_property
    def parts(self) -> tuple[tuple[Component, float], ...]:
        """The pure components with their mole fractions, with blends and heavy ends split up."""
        found = defaultdict[Component, float](float)
        for ingredient, share in self.ingredients:
            for component, part in ingredient.parts:
                found[component] += part * share
        return tuple(found.items())

    @property
    def shares(self) -> dict[str, float]:
        """The mole fractions, by the components' names."""
        return {component.name: share for component, share in self.parts}

    @property
    def molar_mass(self) -> float:
        """The mean molar mass [g/mol]."""
        return sum(component.molar_mass * share for component, share in self.parts)

    @property
    def hazard(self) -> str:
        """The worst that it is: toxic, flammable, oxidising or none."""
        held = defaultdict[str, float](float)
        for component, share in self.parts:
            held[component.hazard] += share
        limits = _HAZARDOUS | {"oxidising": _ENRICHED}
        return next((hazard for hazard, most in limits.items() if held[hazard] > most), "none")

    @cached_property
    def coolprop(self) -> str:
        """Its name in CoolProp, as in Methane[0.9]&Ethane[0.1]."""
        held = [(component.coolprop, share) for component, share in self.parts if share]
        return "&".join(f"{name}[{share!r}]" for name, share in held) if held[1:] else held[0][0]

    def __str__(self) -> str:
        shares = (f"{each.symbol} {100 * share:.4g}" for each, share in self.ingredients if share)
        return ", ".join(shares) + " mol %"


@lru_cache(maxsize=1024)
def read_composition(text: str) -> Composition | None:
    """The composition that the text gives; None if it is a name, such as `sulphuric acid 98 %`.

    Raises InputError if it is meant as a composition, but is not a whole one.

    >>> print(read_composition("5 % H2 in Stickstoff"))
    N2 95, H2 5 mol %
    """
    tokens = tokens_in(text[:LONGEST])
    known = sum(isinstance(each, ComponentName) and bool(each.ingredient) for each in tokens.items)
    if not known or not any(isinstance(each, Share) and each.number for each in tokens.items):
        return None
    try:
        if len(text) > LONGEST:
            raise InputError(f"a composition may have {LONGEST} characters at most.")
        try:
            return _composition(tokens, text)
        except InputError:
            if (title := _numbered_title(text)) is None:
                raise
            below = replace(tokens, items=[title, *tokens.items[_count_before_colon(text) :]])
            return _composition(below, text)
    except InputError:
        if known == 1:
            return None
        raise


def _numbered_title(text: str) -> ComponentName | None:
    """What stands before the first colon, if that is a title with a number: `Gas to K-101:`."""
    head, colon, _ = text.partition(":")
    items = tokens_in(head).items
    names = [each for each in items if isinstance(each, ComponentName)]
    is_pure = any(name.ingredient and len(name.ingredient.parts) == 1 for name in names)
    has_share = any(isinstance(each, Share) and each.unit for each in items)
    if not colon or not names or len(names) == len(items) or is_pure or has_share:
        return None
    return ComponentName(head, "".join(name.before for name in names))


def _count_before_colon(text: str) -> int:
    return len(tokens_in(text.partition(":")[0]).items)


def _composition(tokens: Tokens, text: str) -> Composition:
    found = paired(tokens.items)
    title = " ".join(found.title)
    if carried := word_list("carried") & {*words_of(title)}:
        raise InputError(f"a composition cannot describe a fluid with {min(carried)} in it.")
    basis = _basis(tokens, found.pairs)
    pairs = [pair for pair in found.pairs if name_key(pair[0].text) not in word_list("total")]
    scale = _bare_scale(tokens, found, pairs)
    amounts = _with_balance([(n, s, _fraction(n, s, scale)) for n, s in pairs], found)
    held, left_out = _known(amounts, text)
    moles = {each: x / (each.molar_mass if basis == "mass" else 1) for each, x in held.items()}
    whole, largest_first = sum(moles.values()), sorted(moles, key=lambda each: -moles[each])
    ingredients = tuple((each, moles[each] / whole) for each in largest_first)
    present = [name.text for name, amount in amounts if amount and name.ingredient]
    only_name = present[0] if len(present) == 1 else ""
    composition = Composition(ingredients, basis, title, left_out, only_name)
    _refuse_solutions(composition)
    return composition


def _refuse_solutions(composition: Composition) -> None:
    """Raise InputError for a solution in water that could be misread, or has no model."""
    shares = composition.shares
    water = shares.get("water", 0.0)
    reacting, mixing = (sum(shares.get(name, 0.0) for name in names) for names in _SOLUTES)
    if water < 0.05 or water + reacting + mixing < 0.9:
        return
    if reacting > 0.001:
        raise InputError("such a solution in water cannot be worked out from its composition.")
    if mixing > 0.001 and composition.basis not in ("mole", "mass"):
        raise InputError("a solution's shares must say mol % or mass %.")


def _basis(tokens: Tokens, pairs: list[Pair]) -> str:
    bases = tokens.bases | ({"mole"} if any(s.unit == "mg/m3" for _, s in pairs) else set())
    if "mass" in bases and (len(bases) > 1 or not tokens.is_plainly_by_mass):
        raise InputError("only some of the shares may be by mass. Give all in mol %, or in wt %.")
    return next((basis for basis in ("mass", "mole", "volume") if basis in bases), "")


def _bare_scale(tokens: Tokens, found: Paired, pairs: list[Pair]) -> float:
    """What a number with no unit is a multiple of: 0.01 among percentages, 1 among fractions."""
    total = sum(share.number for _, share in pairs if not share.unit)
    if not total or tokens.says_percent or any(share.unit == "%" for _, share in pairs):
        return _SCALES["%"]
    if found.is_ratio:
        return 1 / total
    if total > 1 + TOLERANCE:
        return _SCALES["%"]
    has_balance = any(share.unit == "balance" for _, share in pairs)
    if (has_balance or (found.bare and total < 1 - TOLERANCE)) and not tokens.says_fraction:
        raise InputError("the shares may be fractions or percentages. Write them with %.")
    return 1.0


def _fraction(name: ComponentName, share: Share, bare_scale: float) -> float:
    if share.unit == "mg/m3":
        # What is unknown is mostly dust, and is taken to weigh as air does.
        molar_mass = name.ingredient.molar_mass if name.ingredient else 29.0
        return share.number / 1000 / molar_mass * _MOLAR_VOLUME
    return round(share.number * _SCALES.get(share.unit, bare_scale), 15)


def _with_balance(
    shares: list[tuple[ComponentName, Share, float]], found: Paired
) -> list[tuple[ComponentName, float]]:
    """Each name with its part of the whole. One that has no share may be the balance."""
    amounts = [(name, amount) for name, share, amount in shares if share.unit != "balance"]
    balances = [name for name, share, _ in shares if share.unit == "balance"]
    total, bare = sum(amount for _, amount in amounts), found.bare
    is_whole = abs(total - 1) <= TOLERANCE + 1e-9
    if is_whole or balances:
        # A title may name a blend, or the components again.
        given = {name.ingredient for name, _, _ in shares}
        bare = [n for n in bare if not _only_repeats(n, given)]
    elif len(bare) == 1 and total < 0.5 and not found.title and _can_be_rest(bare[0], amounts):
        balances, bare = bare, []
    if bare and (is_whole or balances):
        name = bare[0].ingredient.name if bare[0].ingredient else quoted(bare[0].text)
        raise InputError(f"{name} has no share.")
    if len(balances) > 1:
        raise InputError("only one component can be the balance.")
    if not is_whole and not (balances and total < 1):
        way_out = "Make them 100 %, or name a balance." if total < 1 else "Make them 100 %."
        raise InputError(f"the shares add up to {100 * total:.4g} %. {way_out}")
    return amounts + [(name, max(1 - total, 0.0)) for name in balances]


def _can_be_rest(name: ComponentName, amounts: list[tuple[ComponentName, float]]) -> bool:
    """Whether a name with no share is plainly the balance, as in `nitrogen with 2 % O2`."""
    # What is in water is dissolved, and by mass.
    if name.ingredient is None or (name.ingredient.name == "water" and name.text != "steam"):
        return False
    # In "air (21 % O2)", the share is the blend's own, and no addition to it.
    main = {component.name for component, share in name.ingredient.parts if 0.1 < share < 1}
    return not any(other.ingredient and other.ingredient.name in main for other, _ in amounts)


def _only_repeats(name: ComponentName, given: set[Ingredient | None]) -> bool:
    return bool(name.ingredient and (len(name.ingredient.parts) > 1 or name.ingredient in given))


def _known(
    amounts: list[tuple[ComponentName, float]], text: str
) -> tuple[dict[Ingredient, float], tuple[str, ...]]:
    """The amount of each ingredient, and the unknown names that are too little to matter."""
    held: dict[Ingredient, float] = {}
    left_out: dict[str, float] = {}
    for name, amount in amounts:
        ingredient = name.ingredient
        if ingredient is None:
            left_out[name.text] = left_out.get(name.text, 0.0) + amount
            most = _MOST_OTHERS if name_key(name.text) in word_list("others") else _MOST_UNKNOWN
            if amount > most + 1e-9 or sum(left_out.values()) > _MOST_OTHERS + 1e-9:
                raise InputError(f"{quoted(name.text)} is not a component that twtui knows.")
        elif ingredient in held:
            raise InputError(f"{ingredient.name} is given twice.")
        elif ingredient.is_heavy_end and amount > _MOST_HEAVY_END + 1e-9:
            raise InputError(
                f"{100 * amount:.3g} % of {ingredient.name} is too much to guess what it holds. "
                f"Split it, as into {listed(each.symbol for each, _ in ingredient.parts)}."
            )
        elif name.text == "ar" and "Ar" not in text and amount > 0.5:
            raise InputError("'ar' may be argon or air. Write it in full.")
        else:
            held[ingredient] = amount
    return held, tuple(left_out)

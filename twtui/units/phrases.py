"""Wells and checks in words, for every screen and document."""

from twtui.model.glossary import CHECKS
from twtui.model.result import Check, Price
from twtui.model.well import Well
from twtui.units.display import Display


def percent(margin: float | None) -> str:
    """A margin, rounded towards zero so that it never flatters.

    >>> percent(0.379), percent(-0.004), percent(-250.0)
    ('+37 %', '-0 %', '< -999 %')
    """
    if margin is None:
        return "-"
    if margin < -9.99:
        return "< -999 %"
    return f"{'-' if margin < 0 else '+'}{int(abs(margin) * 100)} %"


def money(amount: float | None, currency: str) -> str:
    return "no price" if amount is None else f"{amount:,.2f} {currency}".rstrip()


def price_phrase(price: Price) -> str:
    if price.unit is None:
        return f"no price yet; enter {', '.join(price.missing)} in the reference tables"
    text = f"{money(price.unit, price.currency)} each"
    if price.quantity > 1:
        text += f", {money(price.total, price.currency)} for {price.quantity}"
    return text + (" (placeholder rates)" if price.placeholder else "")


def check_sentence(check: Check, show: Display) -> str:
    """One check with its value and limit."""
    term = CHECKS[check.name]
    value, limit = show(check.value, term.kind), show(check.limit, term.kind)
    note = f" ({check.note})" if check.note else ""
    if check.passed:
        return f"{term.label} is {value} against a limit of {limit}{note}."
    if check.value is None or check.limit is None:
        return f"{term.label} cannot be worked out for this well."
    return term.fails.format(label=term.label, value=value, limit=limit) + note + "."


def diameters_phrase(root: float, tip: float, show: Display) -> str:
    if show.length(root) == show.length(tip):
        return f"Ø{show.length(root)}"
    return f"Ø{show.bare(root, 'length')}/{show.length(tip)}"


def mount_phrase(well: Well, show: Display) -> str:
    if well.connection:
        return f"{well.mounting} {well.connection}"
    if well.fitting and well.fitting.kind == "socket":
        return f"{well.mounting} Ø{show.length(well.fitting.diameter)}"
    return well.mounting


def size_phrase(well: Well, show: Display) -> str:
    """Shape, diameters and length: `tapered Ø25/19 mm × 200 mm`."""
    kind = well.shape if well.construction == "solid" else f"tube {well.tube or well.shape}"
    return (
        f"{kind} {diameters_phrase(well.root_diameter, well.tip_diameter, show)} "
        f"× {show.length(well.length)}"
    )


def well_phrase(well: Well, show: Display) -> str:
    return (
        f"{well.material} {size_phrase(well, show)}, bore "
        f"{show.length(well.bore)}, {mount_phrase(well, show)}"
    )

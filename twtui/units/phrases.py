"""Wells and checks in words, for every screen and document."""

from twtui.model.glossary import CHECKS
from twtui.model.notes import Phrase, phrase, plain
from twtui.model.result import Check, Option, Price
from twtui.model.well import SAME_DIAMETER, Well
from twtui.units.display import Display
from twtui.units.wording import worded


def money(amount: float | None, currency: str) -> str:
    """An amount with its currency, such as `1,250.00 EUR`; `no price` for None."""
    return "no price" if amount is None else f"{amount:,.2f} {currency}".rstrip()


def price_phrase(price: Price) -> str:
    """The price of one and of all, and what it leaves out; or the rates that it still needs."""
    if price.unit is None:
        return f"no price yet; enter {', '.join(price.missing)} in the reference tables"
    text = f"{money(price.unit, price.currency)} each"
    if price.quantity > 1:
        text += f", {money(price.total, price.currency)} for {price.quantity}"
    if price.excluded:
        text += f", without the {' and the '.join(price.excluded)}"
    return text + (" (placeholder rates)" if price.placeholder else "")


def finding(check: Check) -> Phrase:
    """A sentence on one check, with its value and limit."""
    term = CHECKS[check.name]
    if not check.passed and (check.value is None or check.limit is None):
        return phrase(f"{term.label} cannot be worked out for this well.")
    words = "{label} is {value} against a limit of {limit}" if check.passed else term.fails
    gaps = {name: f"{{{name}:{term.kind}}}" for name in ("value", "limit")}
    template = words.format(label=term.label, **gaps) + (" ({why})." if check.note else ".")
    return phrase(template, value=check.value, limit=check.limit, why=check.note)


def diameters(root: float, tip: float) -> Phrase:
    """The root's and the tip's diameter, `Ø25/19 mm`, or just one if they are the same."""
    if abs(root - tip) < SAME_DIAMETER:
        return phrase("Ø{root:length}", root=root)
    return phrase("Ø{root:length bare}/{tip:length}", root=root, tip=tip)


def mount(well: Well) -> Phrase:
    """The mounting with its connection or socket: `threaded 1 NPT`."""
    if connection := well.connection:
        # A raised face is the usual one, and a name such as `2" clamp` says what it is.
        name = connection.name if connection.has_raised_face else connection.in_full
        says_mounting = name.endswith((well.mounting, well.mounting.removesuffix("d")))
        return plain(name if says_mounting else f"{well.mounting} {name}")
    if well.fitting and well.fitting.kind == "socket":
        return phrase(f"{well.mounting} Ø{{socket:length}}", socket=well.fitting.diameter)
    return plain(well.mounting)


def size(well: Well) -> Phrase:
    """Shape, diameters and length: `tapered Ø25/19 mm × 200 mm`."""
    kind = well.shape if well.construction == "solid" else f"tube {well.tube or well.shape}"
    across = diameters(well.root_diameter, well.tip_diameter)
    return phrase(
        f"{{kind}} {across.template} × {{length:length}}",
        kind=kind,
        length=well.length,
        **across.values,
    )


def whole(well: Well) -> Phrase:
    """The well in one line: material, size, stock series, bore and mount."""
    stock = {"stock": " ({series})", "cut": " ({series}, cut)"}.get(well.standing, "")
    return phrase(
        f"{{material}} {{size}}{stock}, bore {{bore:length}}, {{mount}}",
        series=well.series,
        material=well.material,
        size=size(well),
        bore=well.bore,
        mount=mount(well),
    )


def mount_phrase(well: Well, show: Display) -> str:
    """The well's `mount`, worded in the reader's units."""
    return worded(mount(well), show)


def size_phrase(well: Well, show: Display) -> str:
    """The well's `size`, worded in the reader's units."""
    return worded(size(well), show)


def dimensions_phrase(well: Well, show: Display) -> str:
    """The diameters and the length at their shortest: `Ø25/19 × 200 mm`."""
    ends = dict.fromkeys(show.bare(d, "length") for d in (well.root_diameter, well.tip_diameter))
    return f"Ø{'/'.join(ends)} × {show(well.length, 'length')}"


def well_phrase(well: Well, show: Display) -> str:
    """The `whole` well in one line, worded in the reader's units."""
    return worded(whole(well), show)


def option_phrase(option: Option, show: Display) -> str:
    """What the option changes, its verdict and its figures."""
    return f"{worded(option.change, show)} {option.verdict.upper()}: {worded(option.facts, show)}"

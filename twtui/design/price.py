"""price = (material + hours × hourly rate) × (1 + mark-up) × (1 − discount)."""

import math
from typing import Any, NamedTuple, assert_never

from twtui.intake.context import Context
from twtui.model.result import Price, PriceItem
from twtui.model.well import Fitting, Well
from twtui.reference.catalogue import Reference
from twtui.reference.drafting import ferrule_of
from twtui.reference.records.general import Material, MaterialPrice, Rate

_STOCK = ("bar", "tube", "flange")
_MACHINING = ("profiling", "shaped_profiling", "drilling")
_LABELS = {
    "shaped_profiling": "Profiling",
    "drilling": "Gun drilling",
    "full_weld": "Full-penetration weld",
}
# Work that is charged at the rate of other work like it.
_CHARGED_AS = {
    "ring_groove": "flange_machining",
    "ferrule": "flange_machining",
    "collar": "adapter",
}


class Amount(NamedTuple):
    """How much a well takes of one priced thing: for each metre of its whole length, and once."""

    per_metre: float = 0.0
    once: float = 0.0


_Amounts = dict[str, Amount]


def amounts_of(well: Well, reference: Reference) -> _Amounts:
    """What the well takes of each priced thing: kilograms of stock, or units of work."""
    density = _density(well.material, reference)
    amounts = {}
    if well.construction == "solid":
        stock = max(well.root_diameter, well.head_diameter, _body(well, reference))
        amounts["bar"] = Amount(per_metre=density * math.pi / 4 * stock**2)
        profiling = "profiling" if well.shape == "straight" else "shaped_profiling"
        amounts[profiling] = Amount(per_metre=1.0)
        amounts["drilling"] = Amount(per_metre=1.0)
    else:
        weight = density * math.pi / 4 * (well.root_diameter**2 - well.bore**2)
        amounts["tube"] = Amount(per_metre=weight)
        amounts["tube_welding"] = Amount(once=1.0)
        if well.kind.part != "flange":
            amounts["adapter"] = Amount(once=1.0)
    if well.support_position:
        amounts["collar"] = Amount(once=1.0)
    return amounts | (_connection(well, reference) or {})


def _body(well: Well, reference: Reference) -> float:
    """The diameter of what is turned from the shank's own bar [m]; zero for a part of its own."""
    if well.kind.part == "ferrule" and (ferrule := ferrule_of(well.connection, reference)):
        return ferrule.outside_diameter / 1000
    return well.fitting.diameter if well.fitting and well.kind.part == "turned" else 0.0


def _connection(well: Well, reference: Reference) -> _Amounts | None:
    """What the connection takes beside the shank; None if its size is not known."""
    part = well.kind.part
    match part:
        case "turned":
            return {}
        case "flange":
            return _flange(well, well.fitting, reference) if well.fitting else None
        case "ferrule":
            return {"ferrule": Amount(once=1.0)} if well.fitting else None
        case "unknown":
            return None
        case _:
            assert_never(part)


def _flange(well: Well, flange: Fitting, reference: Reference) -> _Amounts:
    disc = math.pi / 4 * flange.diameter**2 * flange.length
    density = _density(well.flange_material or well.material, reference)
    amounts = {"flange": Amount(once=density * disc), "flange_machining": Amount(once=1.0)}
    if well.connection and well.connection.facing == "RTJ":
        amounts["ring_groove"] = Amount(once=1.0)
    if well.weld != "none":
        amounts["full_weld" if well.weld == "full" else "fillet_weld"] = Amount(once=1.0)
    return amounts


def _density(material: str, reference: Reference) -> float:
    """The material's density [kg/m³], or 0 if it is not listed."""
    # One that is not listed has no price either.
    listed = reference.all(Material).get(material)
    return listed.density if listed else 0.0


def outside_length(well: Well, reference: Reference) -> float:
    """The length from the root to the top, with the lagging [m]."""
    grip = well.fitting.length if well.fitting else reference.rules.thread_length
    return grip + well.head_length + well.lagging


class PriceList:
    """The prices for one well, and which of them were missing or placeholders."""

    def __init__(self, well: Well, reference: Reference) -> None:
        self.well, self.reference = well, reference
        self.missing: list[str] = []
        self.placeholder = False

    def rate(self, name: str) -> float:
        """The value of a rate; 0 if the table lacks it, which is then `missing`."""
        return self._read(self.reference.all(Rate).get(name), "value", f"the rate {name}")

    def stock(self, name: str) -> float:
        """The price for each kilogram of bar, tube or flange in the well's material."""
        material = (name == "flange" and self.well.flange_material) or self.well.material
        return self._read(
            self.reference.all(MaterialPrice).get(material), name, f"the {name} price of {material}"
        )

    def hours(self, name: str) -> float:
        """The hours that one unit of this work takes in the well's material."""
        record = self.reference.all(MaterialPrice).get(self.well.material)
        return self.rate(_CHARGED_AS.get(name, name)) * (
            record.machining if record and name in _MACHINING else 1
        )

    def unit_cost(self, name: str) -> float:
        """The cost of a kilogram of this stock, or of one unit of this work."""
        return self.stock(name) if name in _STOCK else self.hours(name) * self.rate("hourly_rate")

    def _read(self, record: Any, attribute: str, wanted: str) -> float:
        value: float | None = getattr(record, attribute, None)
        if value is None:
            self.missing.append(wanted)
            return 0.0
        self.placeholder |= record.placeholder
        return value


def price(well: Well, quantity: int, context: Context) -> Price:
    """The itemised price. What has no price is named, and leaves the total open.

    A connection of unknown size and a coating are left out, and the price says so.
    """
    reference = context.reference
    book, whole = PriceList(well, reference), well.length + outside_length(well, reference)
    items = []
    for name, (per_metre, once) in amounts_of(well, reference).items():
        amount = per_metre * whole + once
        detail = f"{amount:.2f} kg" if name in _STOCK else f"{amount * book.hours(name):.2f} h"
        label = _LABELS.get(name, name.replace("_", " ").capitalize())
        items.append(PriceItem(label, detail, round(amount * book.unit_cost(name), 2)))
    excluded = ["connection"] if _connection(well, reference) is None else []
    if well.coating:
        excluded.append("coating")
    items += [PriceItem(name.capitalize(), "not included", 0.0) for name in excluded]
    for label, share in (
        ("Mark-up", book.rate("mark_up") / 100),
        ("Discount", -reference.discount(context.customer)),
    ):
        if share:
            items.append(
                PriceItem(
                    label,
                    f"{abs(share) * 100:g} %",
                    round(share * sum(item.amount for item in items), 2),
                )
            )
    unit = None if book.missing else round(sum(item.amount for item in items), 2)
    total = None if unit is None else round(unit * quantity, 2)
    missing = tuple(dict.fromkeys(book.missing))
    return Price(
        reference.rules.currency,
        quantity,
        tuple(items),
        unit,
        total,
        book.placeholder,
        missing,
        tuple(excluded),
    )

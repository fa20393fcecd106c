"""The types of well in an order, and its bill of materials."""

from dataclasses import dataclass, replace

from twtui.model.entry import Entry
from twtui.model.order import Order
from twtui.model.result import Result, Verdict, worst
from twtui.model.text import printable
from twtui.model.well import Well
from twtui.reports.control import NEW, Control, stale_verdict
from twtui.units.display import Display
from twtui.units.phrases import mount_phrase, well_phrase

CellValue = str | float | None
_LENGTHS = {
    "Root": "root_diameter",
    "Tip": "tip_diameter",
    "Bore": "bore",
    "Length": "length",
    "Lagging": "lagging",
    "Sensor length": "sensor_length",
}
_WELDS = {
    "full": "full-penetration weld",
    "partial": "partial-penetration weld",
    "none": "one piece",
}


@dataclass(frozen=True, slots=True)
class WellType:
    """Wells that are made alike, and so share a drawing. Types are numbered from 1."""

    number: int
    well: Well
    tags: tuple[tuple[Entry, Result], ...]

    @property
    def quantity(self) -> int:
        """How many such wells the order has."""
        return sum(result.price.quantity if result.price else 1 for _, result in self.tags)

    @property
    def names(self) -> list[str]:
        """The tags that have this well."""
        return list(dict.fromkeys(result.tag for _, result in self.tags))

    @property
    def verdict(self) -> Verdict:
        """The worst verdict among its tags."""
        return worst(result.verdict for _, result in self.tags)

    def verdict_under(self, control: Control) -> str:
        """Its verdict as a document gives it, which says so if any of its tags is stale."""
        now = [control.worse[name].verdict for name in self.names if name in control.worse]
        saved = self.verdict
        return stale_verdict(saved, worst((saved, *now))) if now else saved.upper()

    @property
    def requirements(self) -> tuple[str, ...]:
        """What the service of its tags requires, which is the same for them all."""
        _, result = self.tags[0]
        return result.requirements

    @property
    def sensors(self) -> str:
        """The kinds of sensor that its tags name, each with its stem and count."""
        counts: dict[str, int] = {}
        for entry, result in self.tags:
            kind = printable(f"{entry.text('sensor')} {entry.text('sensor_diameter')}").strip()
            counts[kind] = counts.get(kind, 0) + (result.price.quantity if result.price else 1)
        return "; ".join(f"{count} × {kind}" for kind, count in counts.items() if kind)


def well_types(order: Order) -> list[WellType]:
    """The order's types of well, in the order in which they first appear."""
    found: dict[tuple[Well, frozenset[str]], dict[str, tuple[Entry, Result]]] = {}
    for entry, result in zip(order.entries, order.results, strict=True):
        if well := result.well:
            made = replace(well, shielded_length=0.0, corrosion_allowance=0.0, root_stiffness=None)
            kind = made, frozenset(result.requirements)
            found.setdefault(kind, {}).setdefault(result.tag, (entry, result))
    pairs = enumerate(found.items(), 1)
    return [WellType(number, well, tuple(tags.values())) for number, ((well, _), tags) in pairs]


def specification(well: Well, show: Display) -> str:
    """The well in words, with all that a buyer could tell it from another by."""
    connection = well.connection
    # The phrase for a well leaves out the usual facing.
    is_raised = connection is not None and connection.facing == "RF"
    sizes = {
        "lagging": well.lagging,
        "head": well.head,
        "tip thickness": well.tip_thickness,
        "step length": well.step_length,
        "root fillet": well.root_fillet,
        "step fillet": well.step_fillet,
        "collar at": well.support_position,
    }
    parts = (
        well_phrase(well, show) + (" RF" if is_raised else ""),
        f"flange in {well.flange_material}" if well.flange_material else "",
        _WELDS.get(well.weld or "", ""),
        *(f"{name} {show.length(size)}" for name, size in sizes.items() if size),
        f"coating: {well.coating}" if well.coating else "",
        f"sensor thread {well.sensor_thread}" if well.sensor_thread else "",
    )
    return "; ".join(filter(None, parts))


def bill_rows(order: Order, show: Display, control: Control = NEW) -> list[list[CellValue]]:
    """The bill of materials for a spreadsheet."""
    sizes = (f"{label} [{show.symbol('length')}]" for label in _LENGTHS)
    rows: list[list[CellValue]] = [
        [
            *("Type", "Quantity", "Material", "Stock shank", "Standing", "Connection", *sizes),
            *("Sensor thread", "Sensors", "Verdict", "Tags", "Requirements"),
        ]
    ]
    for each in well_types(order):
        well = each.well
        lengths = (show.number(getattr(well, name), "length") for name in _LENGTHS.values())
        rows.append(
            [
                *(each.number, each.quantity, well.material, well.series, well.standing),
                mount_phrase(well, show),
                *(round(length, 4) for length in lengths),
                *(
                    well.sensor_thread,
                    each.sensors,
                    each.verdict_under(control),
                    ", ".join(each.names),
                ),
                " ".join(each.requirements),
            ]
        )
    return rows

"""The records of how a shop or a customer wants wells made: practices, and their stock shanks."""

import re
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from twtui.model.connection_kinds import MOUNTINGS, kind_named
from twtui.reference.records.base import Name, Record, require
from twtui.reference.records.cells import Celsius, Measured, Millimetres, Names, Number, Text

_USUAL_STEM = 0.006
_LENGTH = Measured("mm", 0.5, 5000, "length")


def _split_lengths(value: Any) -> Any:
    """The lengths [mm] in a list such as `6.6; 7 mm`."""
    # The last unit holds for every number that has none.
    if not isinstance(value, str):
        return value
    parts = [part.strip() for part in value.split(";") if part.strip()]
    unit = re.sub(r"^[\d\s.,/-]*", "", parts[-1]) if parts else ""
    return [_LENGTH.read(f"{part} {unit}" if part[-1].isdigit() else part) for part in parts]


StockLengths = Annotated[
    tuple[float, ...],
    _LENGTH,
    BeforeValidator(_split_lengths),
    AfterValidator(lambda values: tuple(sorted(map(_LENGTH.check, set(values))))),
]
Inches = Annotated[float, *Number("in", 0.125, 24)]


@cache
def metres(millimetres: float | None) -> float:
    """A record's millimetres in metres; 0 for None."""
    return round((millimetres or 0) / 1000, 9)


class StockSection(NamedTuple):
    """A stock shank's sizes [m], whatever its bore and length. With no step, that is 0."""

    root_diameter: float
    tip_diameter: float
    step_length: float
    tip_thickness: float


@cache
def _section(*millimetres: float | None) -> StockSection:
    return StockSection(*map(metres, millimetres))


@cache
def _in_order(millimetres: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(sorted(map(metres, set(millimetres))))


class StockShank(Record):
    """One shank of a series, with the bores and lengths in which it is kept."""

    name: Name
    series: Name
    mountings: Names = Field((), description="Where it can be used; none listed means any.")
    shape: Literal["straight", "tapered", "stepped"]
    root_diameter: Millimetres
    tip_diameter: Millimetres
    step_length: Millimetres | None = None
    bores: StockLengths = Field(min_length=1)
    tip_thickness: Millimetres
    lengths: StockLengths = Field(min_length=1)
    unthreaded_lengths: StockLengths = Field(
        (), description="More lengths, for wells with no thread."
    )
    source: Text = ""

    @model_validator(mode="after")
    def _can_be_made(self) -> Self:
        root, tip = self.root_diameter, self.tip_diameter
        require(tip <= root, "tip_diameter", "must not exceed the root.")
        require(
            (tip == root) == (self.shape == "straight"), "shape", "does not suit the diameters."
        )
        stepped = self.shape == "stepped"
        require(stepped == bool(self.step_length), "step_length", "goes with a stepped shape.")
        require(self.bores[-1] < tip, "bores", "must be under the tip's diameter.")
        known = set(self.mountings) <= {"all", *MOUNTINGS}
        require(known, "mountings", f"must be among {', '.join(MOUNTINGS)}.")
        return self

    @property
    def referred_to_as(self) -> str:
        """Its series, which is what a practice names."""
        return self.series

    @property
    def section(self) -> StockSection:
        """Its root, tip, step and tip thickness in metres."""
        return _section(self.root_diameter, self.tip_diameter, self.step_length, self.tip_thickness)

    def suits(self, mounting: str) -> bool:
        """Whether the shank can be used with this mounting."""
        return not self.mountings or bool({"all", mounting}.intersection(self.mountings))

    def lengths_for(self, mounting: str) -> tuple[float, ...]:
        """The stock lengths [m], shortest first."""
        more = () if kind_named(mounting).form == "thread" else self.unthreaded_lengths
        return _in_order(self.lengths + more)

    def bore_for(self, least: float | None) -> float | None:
        """The smallest bore [m] of at least that size; with no limit, for the usual stem."""
        fitting = (d for d in map(metres, self.bores) if d >= (least or _USUAL_STEM) - 1e-9)
        return next(fitting, None if least else metres(self.bores[-1]))


def _rule(text: str, default: Any = None) -> Any:
    return Field(default, description=text)


class Practice(Record):
    """A named set of rules for wells. A rule that is left empty does not apply."""

    refers_to: ClassVar = {"series": "series"}
    name: Name
    series: Text = _rule("Rule 3: the series whose stock shanks come first.", "")
    binding: bool = _rule("yes turns a broken rule into REVIEW.", False)
    lock_in_screen: bool = _rule(
        "Rule 1: a liquid's well passes the JSME screen; a gas's stays below in-line resonance.",
        False,
    )
    immersion: Millimetres | None = _rule("Rule 2: the least in the flow, or to the pipe's centre.")
    rtd_immersion: Millimetres | None = _rule("Rule 2, for an RTD.")
    liquid_immersion: Millimetres | None = _rule("Rule 2: in a liquid, past the sensing length.")
    gas_immersion: Millimetres | None = _rule("Rule 2: in a gas, past the sensing length.")
    duct_immersion: Millimetres | None = _rule(
        "Rule 2 in a large duct of light gas: a third of the way across, up to this. Rule 1 yields."
    )
    large_pipe_immersion: Millimetres | None = _rule(
        "Rule 4: the tip is in the pipe's middle third, or this far into a large pipe."
    )
    length_step: Annotated[float, *Number("mm", 0.5, 100, "length")] | None = _rule(
        "A cut or special well's length is a multiple of this."
    )
    diameter_step: Annotated[float, *Number("mm", 0.5, 10, "length")] | None = _rule(
        "A special's diameters are multiples of this."
    )
    smallest_thread: Inches | None = None
    thread_temperature: Celsius | None = _rule("No thread above this.")
    coldest_thread: Celsius | None = _rule("No thread below this, where its sealant hardens.")
    no_thread_for_hazards: bool = _rule(
        "No thread for a flammable, toxic, oxidising or unlisted fluid.", False
    )
    smallest_flange: Inches | None = _rule("As NPS. A known nozzle overrules it.")
    flange_weld: Literal["full", "partial"] | None = _rule("full or partial penetration.")
    weld_in_steam: Celsius | None = _rule("Hotter steam gets a welded-in well, if no nozzle.")
    weld_in_root: Millimetres | None = _rule("A welded-in well has at least this root, if it can.")
    pipe_steels: Names = _rule(
        "An unknown pipe for water or steam, and a well welded into it: A105: 400; F22: 550; F91.",
        (),
    )
    heed_compatibility: bool = _rule("Avoid a material that draws advice, if one can.", False)
    small_pipe: Inches | None = _rule("Under this NPS, the well is held to the flow past it.")
    nozzle_height: Millimetres | None = _rule("Under a flange, where none is given; else 150 mm.")
    boss_height: Millimetres | None = _rule("Under a thread, socket or clamp; else 30 mm.")
    head: Millimetres | None = _rule("From the root to the top, threaded or welded in.")
    flanged_head: Millimetres | None = None
    above_flange: Millimetres | None = _rule("The least that the head stands above a flange.")
    source: Text = ""

    @model_validator(mode="after")
    def _has_readable_steels(self) -> Self:
        try:
            tops = [top for _, top in self.steels]
        except ValueError as error:
            require(False, "pipe_steels", str(error))
        require(tops == sorted(tops), "pipe_steels", "the temperatures must rise.")
        return self

    @property
    def steels(self) -> list[tuple[str, float]]:
        """Each of `pipe_steels` with the temperature [°C] up to which it is used."""
        read = Measured("°C", -273, 2000, "temperature").read
        parts = (each.partition(":") for each in self.pipe_steels)
        return [(name.strip(), read(top) if top else float("inf")) for name, _, top in parts]

    @property
    def has_rules(self) -> bool:
        """Whether any rule is set, as none is in `minimal`."""
        values = vars(self).items()
        return any(value for name, value in values if name not in ("name", "binding", "source"))

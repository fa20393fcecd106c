"""What is known about one tag, read and in SI. None means Unknown."""

from dataclasses import dataclass, field, fields
from typing import Any

from twtui.model.fields import FIELDS
from twtui.model.given import Given
from twtui.model.notes import Note
from twtui.model.well import Connection, Installation, Stations


class CaseGiven(Given):
    """What one row of a tag states, in SI. A column gets its attribute once code reads it."""

    columns = frozenset(name for name, column in FIELDS.items() if column.per_case)

    # A `FluidName`, from a layer that the model does not import.
    fluid: Any = None
    service: str | None = None
    special_service: str | None = None
    # The least and the most that is stated [%].
    h2s: tuple[float, float] | None = None
    concentration: tuple[float, float] | None = None
    temperature: float | None = None
    design_temperature: float | None = None
    min_temperature: float | None = None
    design_pressure: float | None = None
    flow_rate: float | None = None
    modulus: float | None = None
    metal_density: float | None = None
    allowable_stress: float | None = None
    environment_factor: float | None = None
    heat_transfer_coefficient: float | None = None
    wall_temperature: float | None = None


class TagGiven(Given):
    """What is stated for a whole tag, in SI, but for the columns that `Brief` holds itself."""

    # A `StockShank`, and a `Pipe` or a `Duct`, from a layer that the model does not import.
    series: Any = None
    pipe: Any = None
    head_length: float | None = None
    installation: str | None = None
    pipe_material: str | None = None
    insulation: float | None = None
    head_mass: float | None = None
    head_offset: float | None = None
    measured_frequency: float | None = None
    # The two ends [Hz] of each range in which machines nearby run.
    excitation: tuple[tuple[float, float], ...] | None = None
    damping_ratio: float | None = None
    junction: str | None = None
    gap_filling: str | None = None


@dataclass(frozen=True, slots=True)
class FluidState:
    """The fluid in the line. `phase` is gas, liquid or two-phase."""

    density: float
    phase: str
    viscosity: float | None = None
    conductivity: float | None = None
    specific_heat: float | None = None


@dataclass(frozen=True, slots=True)
class Case:
    """One operating case, in one reading. Pressures are gauge.

    The design values fall back on the operating ones. `row` is the entry's row that it came from,
    and `given` holds that row's columns as they were stated. The top of a range must hold at
    every velocity down to `slowest`. A `measured` frequency stands in for the calculated one.
    """

    name: str
    fluid: str | None
    state: FluidState
    temperature: float
    design_temperature: float
    min_temperature: float
    pressure: float
    design_pressure: float
    velocity: float | None
    row: int = 0
    slowest: float | None = None
    measured: float | None = None
    given: CaseGiven = field(default_factory=CaseGiven, hash=False)


@dataclass(frozen=True, slots=True)
class Doubt:
    """Another way in which the input may be meant: other cases, or another pipe.

    A `joint` doubt is several of a tag's doubts at once. It is mentioned only if the well fails
    under it and under none of them alone.
    """

    note: Note
    cases: tuple[Case, ...]
    installation: Installation
    joint: bool = False


@dataclass(frozen=True, slots=True)
class Variant:
    """The whole tag again, with left-over cells of its sheet taken as what they could be.

    There is one of `notes` for each cell that it tries. `extra_length` [m] comes on top of the
    well's length, whatever that is. With `own_flow`, its flow is a cell's and not a multiple of
    the tag's, so that it does not rise with the tag's.
    """

    notes: tuple[Note, ...]
    brief: "Brief"
    extra_length: float = 0.0
    own_flow: bool = False


@dataclass(frozen=True, slots=True)
class Brief:
    """All that is known of one tag. Names follow the field catalogue.

    `given` holds every column that is no attribute here and does not differ between cases.
    `material_as_typed` may be an alias of `material`.
    """

    cases: tuple[Case, ...]
    installation: Installation = field(default_factory=Installation)
    notes: tuple[Note, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    variants: tuple[Variant, ...] = ()
    given: TagGiven = field(default_factory=TagGiven, hash=False)
    tag: str = ""
    quantity: int = 1
    material: str | None = None
    material_as_typed: str = ""
    shape: str | None = None
    construction: str | None = None
    root_diameter: float | None = None
    tip_diameter: float | None = None
    bore: float | None = None
    length: float | None = None
    tip_thickness: float | None = None
    tube: str | None = None
    tip_end: str | None = None
    step_length: float | None = None
    root_fillet: float | None = None
    step_fillet: float | None = None
    corrosion_allowance: float | None = None
    profile: Stations | None = None
    mounting: str | None = None
    weld: str | None = None
    connection: Connection | None = None
    rated_pressure: float | None = None
    flange_material: str | None = None
    support_position: float | None = None
    coating: str | None = None
    lagging: float | None = None
    sensor_thread: str | None = None
    root_stiffness: float | None = None
    sensor_density: float | None = None
    sensor: str | None = None
    sensor_diameter: float | None = None
    sensing_length: float | None = None
    min_length: float | None = None
    max_length: float | None = None
    max_diameter: float | None = None
    ambient_temperature: float | None = None
    max_error: float | None = None
    max_time_constant: float | None = None
    thermal_model: str | None = None

    @property
    def hottest(self) -> float:
        """The highest design temperature of any case [K]."""
        return max(case.design_temperature for case in self.cases)

    @property
    def coldest(self) -> float:
        """The lowest temperature that the well must stand in any case [K]."""
        return min(case.min_temperature for case in self.cases)

    @property
    def highest_pressure(self) -> float:
        """The highest design pressure of any case [Pa gauge]."""
        return max(case.design_pressure for case in self.cases)

    @property
    def highest_velocity(self) -> float | None:
        """The velocity of the fastest case [m/s], or None if no case has one."""
        return max((c.velocity for c in self.cases if c.velocity is not None), default=None)

    @property
    def has_targets(self) -> bool:
        """Whether it sets a largest error or a longest response time."""
        return bool(self.max_error or self.max_time_constant)

    def assumed(self, name: str) -> bool:
        """Whether the field was Unknown and something stands in for it."""
        return any(note.level == "assumption" and note.field == name for note in self.notes)


# The column `installation` is only a part of the attribute of that name.
BRIEF_COLUMNS = frozenset(each.name for each in fields(Brief)) & FIELDS.keys() - {"installation"}
TagGiven.columns = frozenset(FIELDS) - CaseGiven.columns - BRIEF_COLUMNS

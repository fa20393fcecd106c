"""What is known about one tag, read and in SI. None means Unknown."""

from dataclasses import dataclass, field
from typing import Literal

from twtui.model.well import Installation, Stations


@dataclass(frozen=True, slots=True)
class Note:
    """Something the reader of a result must know. A `review` note keeps the verdict from pass.

    An assumption names the `field` that was Unknown; a `concern` is a warning that a consultation
    asks about before it goes on.
    """

    level: Literal["assumption", "warning", "concern", "note"]
    text: str
    field: str = ""
    review: bool = False


@dataclass(frozen=True, slots=True)
class FluidState:
    density: float
    phase: str
    viscosity: float | None = None
    conductivity: float | None = None
    specific_heat: float | None = None


@dataclass(frozen=True, slots=True)
class Case:
    """One operating case. Pressures are gauge; the design values fall back on the operating."""

    name: str
    fluid: str | None
    state: FluidState
    temperature: float
    design_temperature: float
    min_temperature: float
    pressure: float
    design_pressure: float
    velocity: float | None
    modulus: float | None = None
    metal_density: float | None = None
    allowable_stress: float | None = None
    environment_factor: float | None = None
    heat_transfer_coefficient: float | None = None
    wall_temperature: float | None = None


@dataclass(frozen=True, slots=True)
class ConnectionRequest:
    """A connection as far as its text settles it. `unlisted` ones are kept as written."""

    text: str
    kind: Literal["thread", "flange", "socket"] | None
    size: float | None = None
    standard: str | None = None
    pressure_class: int | None = None
    unlisted: bool = False


@dataclass(frozen=True, slots=True)
class Brief:
    """Names follow the field catalogue. `material_as_typed` may be an alias of `material`."""

    cases: tuple[Case, ...]
    installation: Installation = field(default_factory=Installation)
    notes: tuple[Note, ...] = ()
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
    tip_end: str | None = None
    step_length: float | None = None
    root_fillet: float | None = None
    step_fillet: float | None = None
    corrosion_allowance: float | None = None
    profile: Stations | None = None
    mounting: str | None = None
    weld: str | None = None
    connection: ConnectionRequest | None = None
    flange_material: str | None = None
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
        return max(case.design_temperature for case in self.cases)

    @property
    def coldest(self) -> float:
        return min(case.min_temperature for case in self.cases)

    @property
    def highest_pressure(self) -> float:
        return max(case.design_pressure for case in self.cases)

    @property
    def highest_velocity(self) -> float | None:
        return max((c.velocity for c in self.cases if c.velocity is not None), default=None)

    def assumed(self, name: str) -> bool:
        """Whether the field was Unknown and something stands in for it."""
        return any(note.level == "assumption" and note.field == name for note in self.notes)

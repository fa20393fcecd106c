"""A thermowell as made."""

from dataclasses import dataclass
from typing import Literal

FLANGED = ("flanged", "lap-joint")
WELDED_IN = ("weld-in", "socket-weld")

Stations = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Fitting:
    """The part that holds the well in the pipe, as far as it is known.

    `diameter` is a thread's major diameter, a flange's outside diameter or a socket's diameter.
    """

    kind: Literal["thread", "flange", "socket"]
    diameter: float
    length: float


@dataclass(frozen=True, slots=True)
class Well:
    """Dimensions in metres. `length` is unsupported: from the root to the tip."""

    shape: str
    construction: str
    material: str
    mounting: str
    weld: str | None
    connection: str | None
    root_diameter: float
    tip_diameter: float
    bore: float
    length: float
    tip_thickness: float
    step_length: float | None = None
    root_fillet: float | None = None
    step_fillet: float | None = None
    shielded_length: float = 0.0
    corrosion_allowance: float = 0.0
    lagging: float = 0.0
    head_length: float = 0.0
    head_diameter: float = 0.0
    flange_material: str | None = None
    sensor_thread: str | None = None
    tube: str | None = None
    root_stiffness: float | None = None
    profile: Stations | None = None
    fitting: Fitting | None = None

    @property
    def stations(self) -> Stations:
        """The outside as (distance from the root, diameter), joined by straight lines."""
        if self.profile:
            return self.profile
        root, tip = (0.0, self.root_diameter), (self.length, self.tip_diameter)
        if not self.step_length:
            return root, tip
        step = self.length - self.step_length
        return root, (step, self.root_diameter), (step, self.tip_diameter), tip


@dataclass(frozen=True, slots=True)
class Installation:
    """The pipe and nozzle around a well, as far as they are known."""

    shielded_length: float | None = None
    nozzle_height: float | None = None
    nozzle_bore: float | None = None
    pipe_bore: float | None = None
    pipe_wall: float | None = None

    @property
    def has_nozzle(self) -> bool:
        return bool(self.nozzle_height) or self.nozzle_bore is not None

    @property
    def stand_off_known(self) -> bool:
        return self.nozzle_height is not None or self.shielded_length is not None

    @property
    def shielded(self) -> float:
        """The length out of the flow: none unless a nozzle or a shielded length says so."""
        if self.shielded_length is not None:
            return self.shielded_length
        if self.nozzle_height is None:
            return 0.0
        return self.nozzle_height + (self.pipe_wall or 0.0)

    @property
    def near_wall(self) -> float:
        """Root to the inside of the pipe. With no nozzle known, the root is on its outside."""
        return max(self.shielded, self.pipe_wall or 0.0)

    @property
    def far_wall(self) -> float | None:
        return None if self.pipe_bore is None else self.near_wall + self.pipe_bore

"""A thermowell as made."""

from dataclasses import dataclass
from typing import Literal

FLANGED = ("flanged", "lap-joint")
WELDED_IN = ("weld-in", "socket-weld")

BOSS_BELOW = 0.075
SAME_DIAMETER = 1e-5
# The length of a thread or the thickness of a flange whose size is not known [m].
USUAL_GRIP = 0.02
STANDINGS = ("stock", "cut", "special")

Kind = Literal["thread", "flange", "socket"]
MOUNTINGS: dict[Kind, tuple[str, ...]] = {
    "thread": ("threaded",),
    "flange": FLANGED,
    "socket": WELDED_IN,
}
Stations = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Connection:
    """A process connection, as far as it is settled. `name` is for people, and is never parsed.

    `standard` is NPT, BSP, R or M for a thread, and ASME or EN for a flange. `size` is nominal:
    inches, but millimetres for M and DN for EN. `rating` is the class or PN. An `unlisted` one
    could not be read, and is kept as written.
    """

    name: str
    kind: Kind | None
    standard: str | None = None
    size: float | None = None
    rating: float | None = None
    facing: str | None = None
    pitch: float | None = None
    unlisted: bool = False

    @property
    def in_full(self) -> str:
        """The name with the facing: text that reads back as this connection."""
        return f"{self.name} {self.facing}" if self.facing else self.name


@dataclass(frozen=True, slots=True)
class Fitting:
    """The part that holds the well in the pipe, as far as it is known.

    `diameter` is a thread's major diameter, a flange's outside diameter or a socket's diameter.
    `face` is the diameter of a flange's raised face.
    """

    kind: Kind
    diameter: float
    length: float
    face: float | None = None


@dataclass(frozen=True, slots=True)
class Well:
    """A well as made, in metres. `length` is unsupported: from the root to the tip.

    `head_length` is what stands above the thread, socket or flange. `series` names its stock shank,
    and `standing` is stock, cut (a stock shank at another length) or special.
    """

    shape: str
    construction: str
    material: str
    mounting: str
    weld: str | None
    connection: Connection | None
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
    series: str | None = None
    standing: str = "special"

    @property
    def head(self) -> float:
        """From the root to the top, without the lagging."""
        return round((self.fitting.length if self.fitting else USUAL_GRIP) + self.head_length, 9)

    @property
    def sensor_length(self) -> float:
        """The bore's depth, which is the length of the sensor to order."""
        return round(self.length + self.head + self.lagging - self.tip_thickness, 9)

    @property
    def shank_type(self) -> tuple[object, ...]:
        """What two wells share if one spare shank would do for both."""
        sizes = self.root_diameter, self.tip_diameter, self.bore, self.length, self.step_length
        return (*(round(size or 0, 6) for size in sizes), self.profile)

    @property
    def widest(self) -> float:
        return max(diameter for _, diameter in self.stations)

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
class NozzleHeights:
    """The usual height of the nozzle or boss for a mounting, and the ordinary ones around it."""

    usual: float
    lowest: float
    highest: float

    @classmethod
    def of(cls, mounting: str) -> "NozzleHeights":
        if mounting in FLANGED:
            return cls(0.15, BOSS_BELOW, 0.3)
        return cls(0.0 if mounting == "weld-in" else 0.03, 0.0, 0.05)

    @classmethod
    def any(cls) -> "NozzleHeights":
        """The heights that are ordinary for one mounting or another."""
        return cls(0.0, 0.0, 0.3)


@dataclass(frozen=True, slots=True)
class Installation:
    """The pipe and nozzle around a well, as far as they are known.

    `heights` stand in for the unknown nozzle under an existing well. They place its tip, and
    shield nothing.
    """

    shielded_length: float | None = None
    nozzle_height: float | None = None
    nozzle_bore: float | None = None
    pipe_bore: float | None = None
    pipe_wall: float | None = None
    nozzle_schedule: str | None = None
    heights: NozzleHeights | None = None

    @property
    def has_nozzle(self) -> bool:
        """Whether it stands on a nozzle. A low one is a boss."""
        if self.nozzle_height is not None:
            return self.nozzle_height >= BOSS_BELOW
        return self.nozzle_bore is not None or self.nozzle_schedule is not None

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
        """Root to the inside of the pipe. An unknown nozzle is the usual one, or else none."""
        if self.heights:
            return self.heights.usual + (self.pipe_wall or 0.0)
        return max(self.shielded, self.pipe_wall or 0.0)

    @property
    def far_wall(self) -> float | None:
        return None if self.pipe_bore is None else self.near_wall + self.pipe_bore

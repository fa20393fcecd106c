"""The velocities at which a well passes, as one range from rest and one above resonance."""

from dataclasses import dataclass

from twtui.model.result import METHOD_LIMITS, CaseResult

VelocityWindow = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Flows:
    """Every velocity up to `largest` [m/s], and those in the `window` above it, if there is one."""

    largest: float = 0.0
    window: VelocityWindow | None = None

    @classmethod
    def between(cls, largest: float | None, start: float | None, end: float | None) -> "Flows":
        """The flows from a method's three limits, any of which may be missing."""
        return cls(largest or 0.0, (start, end) if start and end else None)

    @classmethod
    def by_method(cls, case: CaseResult) -> "Flows":
        """The flows that the method's own checks allow in this case."""
        return cls.between(*map(case.values.get, METHOD_LIMITS))

    def include(self, velocity: float) -> bool:
        """Whether the velocity is one of these."""
        start, end = self.window or (0.0, 0.0)
        return velocity <= self.largest or start <= velocity <= end

    def in_the_line(self, least: float, most: float) -> "Flows":
        """The line's velocities, where the well meets from `least` to `most` times as much."""
        window = self.window and (self.window[0] / least, self.window[1] / most)
        return Flows(self.largest / most, window if window and window[0] < window[1] else None)

    def shared_with(self, other: "Flows") -> "Flows":
        """Those of these velocities that the other has too.

        >>> Flows(10, (15, 20)).shared_with(Flows(8, (12, 16)))
        Flows(largest=8, window=(15, 16))
        >>> Flows(10, (15, 20)).shared_with(Flows(18))
        Flows(largest=10, window=(15, 18))
        """
        window = None
        if self.window:
            for start, end in filter(None, ((0.0, other.largest), other.window)):
                start, end = max(start, self.window[0]), min(end, self.window[1])
                window = (start, end) if start < end else window
        return Flows(min(self.largest, other.largest), window)

    @property
    def values(self) -> dict[str, float | None]:
        """The limits, under the names that they have among a case's values."""
        found = {"max_velocity_passing": self.largest or None}
        if self.window:
            found["window_start_passing"], found["window_end_passing"] = self.window
        return found

"""The beam method: finite elements over the true profile, on a support that gives."""

from functools import cached_property, reduce
from itertools import pairwise

import numpy as np

from twtui.methods.core.analysis import ALWAYS, PREFIXES, Analysis, Criterion, Findings
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.elements import Beam, first_frequencies, root_spring
from twtui.methods.core.strength import Plane
from twtui.methods.tw2016.shedding import NO_SHEDDING, strouhal
from twtui.model.notes import Note, note

MODE_POINTS = 33
# Stress is worked out wherever a profile's diameter has changed by about this share.
_DIAMETER_STEP = 0.02


class BeamMethod(Analysis):
    """Timoshenko elements on a root spring, with the standard's shedding."""

    takes = ("profile", "root_stiffness")
    is_sliced = True
    strouhal = staticmethod(strouhal)
    summary = (
        "Models the true profile with shear, sensor, fluid and a support that gives, so its "
        "frequency is near tw2016's. It allows 0.8 of it, and has no in-line or fatigue check."
    )

    def __init__(self, wells: Wells, service: Service) -> None:
        super().__init__(wells, service)
        usual = root_spring(service.E, wells.A, wells.threaded)
        self.spring = np.where(np.isnan(wells.stiffness), usual, wells.stiffness)
        self.properties = service.E, service.rho_m, service.rho_s, service.rho, self.spring

    def natural_frequency(self) -> Array:
        """The first frequency [Hz] of each well's beam model, with its sensor and fluid."""
        return first_frequencies(self.wells, *self.properties)

    @cached_property
    def _free_planes(self) -> list[Plane]:
        """The sections of a free profile to check: its corners, and points between them."""
        wells, found = self.wells, list[tuple[float, float]]()
        for (x1, D1), (x2, D2) in pairwise(wells.profile or ()):
            # Stress goes with 1/D³, so a steep cone needs its points closest at its thin end.
            D = np.geomspace(D1, D2, 2 + int(abs(np.log(D2 / D1)) / _DIAMETER_STEP))
            shares = (0, *((D[1:-1] - D1) / (D2 - D1)), 1)
            found += zip((x1 + (x2 - x1) * share for share in shares), D, strict=True)
        return [Plane.at(wells, np.full(len(wells), x), np.full(len(wells), D)) for x, D in found]

    def at(self, V: Array) -> Findings:
        """The checks of frequency, pressure and the safety factor, at velocities V [m/s]."""
        service = self.service
        findings = self.start(V, self.shedding_frequency(V))
        self.check_frequency(findings, 0.8)
        self.check_shank_pressure(findings)
        self.check_steady_stress(findings, V)
        # The safety factor holds the same stresses to S, not 1.5 S, so it replaces their checks.
        stresses = [findings.values[PREFIXES[name] + "steady_stress"] for name in self.planes]
        for name in self.planes:
            del findings.checks[PREFIXES[name] + "steady_stress"]
        h = findings.values["dynamic_pressure"]
        stresses += [plane.steady_stress(service.P, h) for plane in self._free_planes]
        factor = service.S / reduce(np.fmax, stresses)
        findings.values |= {"safety_factor": factor, "root_stiffness": self.spring}
        findings.checks["safety_factor"] = Criterion(factor, np.ones(1), factor >= 1, ALWAYS, True)
        return findings

    @property
    def velocity_bound(self) -> Array:
        """The usual bound, raised by the velocity below which no vortices are shed."""
        return super().velocity_bound + NO_SHEDDING * np.nan_to_num(self.velocity_per_reynolds)

    def modes(self) -> tuple[Array, Array]:
        """Each well's first three frequencies [Hz] and shapes; NaN and 0 if it has none."""
        count = len(self.wells)
        frequencies, shapes = np.full((count, 3), np.nan), np.zeros((count, 3, MODE_POINTS))
        columns = [np.broadcast_to(each, count) for each in self.properties]
        for row in np.flatnonzero(np.isfinite(self.frequency)):
            one = np.array([row])
            E, rho_m, rho_s, rho, spring = (each[one] for each in columns)
            beam = Beam.of(self.wells.take(one), E, rho_m, rho_s, rho, spring)
            frequencies[row], shapes[row] = beam.modes(3, MODE_POINTS)
        return frequencies, shapes

    def remarks(self, V: Array, findings: Findings) -> list[tuple[Note, Array]]:
        """That this method shows no conformity with the standard, for every well."""
        return [(note("no_conformity"), ALWAYS)]

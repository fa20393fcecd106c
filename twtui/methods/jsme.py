"""The JSME S 012 screen, on the natural frequency of ASME PTC 19.3 TW."""

import numpy as np

from twtui.methods.core.analysis import ALWAYS, FASTEST, Analysis, Criterion, Findings, below
from twtui.methods.core.arrays import Array
from twtui.methods.core.lock_in import DAMPED, reduced_values, velocity_limit
from twtui.methods.tw2016.method import Tw2016
from twtui.methods.tw2016.shedding import strouhal
from twtui.model.notes import Note, note


class Jsme(Analysis):
    """The lock-in screen, with the standard's pressure and steady stress."""

    takes = ("damping_ratio",)
    strouhal = staticmethod(strouhal)
    summary = (
        "Takes the tw2016 frequency, but limits V/(f·B) by how much the well's mass damps it. It "
        "is strictest in liquids, and sets no limit on a well in a very light gas."
    )

    def natural_frequency(self) -> Array:
        """The installed frequency by the standard [Hz]."""
        return Tw2016(self.wells, self.service).frequency

    def at(self, V: Array) -> Findings:
        """The lock-in screen and the checks of pressure and stress, at velocities V [m/s]."""
        findings = self.start(V, self.shedding_frequency(V))
        Vr, Cn = reduced_values(V, self.frequency, self.wells, self.service, self.service.damping)
        findings.values |= {
            "frequency_limit": np.array([np.nan]),
            "reduced_velocity": Vr,
            "reduced_damping": Cn,
        }
        damped = Cn > DAMPED
        findings.checks["reduced_velocity"] = below(Vr, velocity_limit(Cn), ~damped)
        findings.checks["reduced_damping"] = Criterion(Cn, np.array([DAMPED]), damped, damped, True)
        self.check_shank_pressure(findings)
        self.check_steady_stress(findings, V)
        return findings

    @property
    def velocity_bound(self) -> Array:
        """Just above the velocity at which drag alone overstresses the root."""
        root, _ = self.planes["root"]
        yielding = root.yielding_velocity(1.5 * self.service.S, self.service.rho)
        return np.minimum(1.01 * yielding, FASTEST)

    def remarks(self, V: Array, findings: Findings) -> list[tuple[Note, Array]]:
        """That vibration from turbulence is not checked, for every well."""
        return [(note("no_turbulence_check"), ALWAYS)]

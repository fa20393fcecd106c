"""The standard's acceptance rules."""

import math
from functools import cached_property

import numpy as np

from twtui.methods.core.analysis import Analysis, Criterion, Findings, below
from twtui.methods.core.arrays import AS_WELDED, MACHINED_WELD, NO_WELD, Array, Service, Wells
from twtui.methods.core.lock_in import passes_screen, reduced_values
from twtui.methods.tw2016 import fatigue, scope, shedding
from twtui.methods.tw2016.frequency import frequency_factors
from twtui.model.brief import Note

INLINE_BAND = (0.4, 0.6)
TRANSVERSE_LIMIT = 0.8
SUPPRESSED_BELOW = 1e5
LOWEST_STROUHAL = 0.187

_VIBRATION_CHECKS = ("frequency", "inline_band", "dynamic_stress", "step_dynamic_stress")
# Just inside the band, the top of the capped in-line peak, just outside the band, and the limit.
_CRITICAL_RATIOS = np.array([0.40001, 0.5 * math.sqrt(1.001), 0.60001, 0.79999])[:, None]

_ABOVE_BAND = Note(
    "warning",
    "The well runs above in-line resonance. It must pass through that only briefly, as at "
    "start-up, and the fluid must not weaken the metal.",
)
_VISCOSITY_DECIDES = Note(
    "warning",
    "With the viscosity unknown, the Strouhal number may be as low as 0.187, and then the well "
    "does not hold. Give the viscosity.",
    "viscosity",
    review=True,
)
_SCREEN_FAILS = Note(
    "warning",
    "This well fails the JSME S 012 screen for a liquid, as did the well that broke at the Monju "
    "reactor in 1995. The verdict remains the standard's; a shorter or thicker well is safer.",
)
_OVER_PRESSURE = Note(
    "warning", "Out of the method's scope: the pressure is above 103 MPa.", review=True
)
_ONE_PIECE = Note("note", "A well longer than 609.6 mm must be made in one piece.")
_SLOW_FLOW = Note(
    "note", "The standard waives the vibration checks for a sturdy well below 0.64 m/s."
)
_MACHINED = Note("assumption", "The full-penetration weld is machined smooth after welding.")
_CREEPING = Note(
    "warning", "The flow is so viscous that drag may exceed what the standard assumes."
)


class Tw2016(Analysis):
    summary = (
        "Corrects a slender beam for shape, sensor, fluid and a support that gives. It alone "
        "checks fatigue and in-line resonance, which halves the frequency limit in most services."
    )
    out_of_scope = staticmethod(scope.out_of_scope)

    def __init__(self, wells: Wells, service: Service) -> None:
        super().__init__(wells, service)
        self.factors = frequency_factors(wells, service, self.covers(wells.as_made))
        self.frequency = math.prod(self.factors.values(), start=np.ones(1))
        self.velocity_per_reynolds = service.mu / (wells.B * service.rho)

    @cached_property
    def fatigue_factors(self) -> dict[str, tuple[Array, Array]]:
        """Kt and FT·FE·Sf at each plane."""
        wells, service = self.wells, self.service
        root = np.where(
            wells.threaded, fatigue.THREAD_CONCENTRATION, fatigue.concentration(wells.A, wells.b)
        )
        notches = {"": (root, wells.joint)}
        if "step_" in self.planes:
            joint = np.where(wells.fabricated, AS_WELDED, NO_WELD)
            notches["step_"] = fatigue.concentration(wells.B, wells.bs), joint
        return {
            prefix: (Kt, service.fatigue_factor * fatigue.fatigue_strength(service.class_b, joint))
            for prefix, (Kt, joint) in notches.items()
        }

    def at(self, V: Array, strouhal: float | None = None) -> Findings:
        wells, service = self.wells, self.service
        Re = V / self.velocity_per_reynolds
        Ns = shedding.strouhal(Re) if strouhal is None else np.array([strouhal])
        findings = self.start(V, Ns * V / wells.B)
        findings.values |= self.factors | {
            "reynolds": Re,
            "strouhal": Ns,
            "scruton": fatigue.scruton(service.rho_m, service.rho, wells.B, wells.d),
            "inline_velocity": shedding.inline_velocity(
                V, Re, Ns, self.frequency * wells.B, self.velocity_per_reynolds
            ),
        }
        self.check_shank_pressure(findings)
        self.check_steady_stress(findings, V)
        self._check_frequency(findings, survives_inline=self._check_fatigue(findings))
        return findings

    def _check_fatigue(self, findings: Findings) -> Array:
        """Add the dynamic stress checks; return which wells would survive in-line resonance."""
        values = findings.values
        r, h = values["frequency_ratio"], values["dynamic_pressure"]
        FM = values["magnification"] = fatigue.magnification(r)
        FM_inline = values["inline_magnification"] = fatigue.magnification(2 * r)
        cyclic = h * np.sqrt((fatigue.INLINE_COEFFICIENT * FM_inline) ** 2 + FM * FM)
        resonant = fatigue.GREATEST_MAGNIFICATION * fatigue.INLINE_COEFFICIENT
        resonant_load = resonant * self.service.rho * values["inline_velocity"] ** 2 / 2
        survives = np.array([True])
        for prefix, (plane, applies) in self.planes.items():
            Kt, limit = self.fatigue_factors[prefix]
            only = np.where(applies, 1, np.nan)
            dynamic, inline = only * Kt * plane.G * cyclic, only * Kt * plane.G * resonant_load
            values[prefix + "concentration"] = only * Kt
            values[prefix + "fatigue_limit"] = only * limit
            values[prefix + "dynamic_stress"], values[prefix + "inline_stress"] = dynamic, inline
            findings.checks[prefix + "dynamic_stress"] = below(dynamic, limit, applies)
            survives = survives & ((inline < limit) | ~applies)
        return survives

    def _check_frequency(self, findings: Findings, survives_inline: Array) -> None:
        values, (low, high) = findings.values, INLINE_BAND
        r = values["frequency_ratio"]
        suppressed = (values["scruton"] > 2.5) & (values["reynolds"] < SUPPRESSED_BELOW)
        banded = ~suppressed & self.service.gas & survives_inline
        limit = values["frequency_limit"] = np.where(suppressed | banded, TRANSVERSE_LIMIT, low)
        findings.checks["frequency"] = below(r, limit)
        above = r > high
        findings.checks["inline_band"] = Criterion(
            r, np.where(above, high, low), (r < low) | above, banded, above
        )

    @cached_property
    def critical_velocities(self) -> list[Array]:
        ratios = shedding.velocity_at(
            _CRITICAL_RATIOS, self.frequency * self.wells.B, self.velocity_per_reynolds
        )
        edges = (SUPPRESSED_BELOW * 1.00001, shedding.LAMINAR_END * 0.99999)
        return [*ratios, *(np.nan_to_num(Re * self.velocity_per_reynolds) for Re in edges)]

    @property
    def velocity_bound(self) -> Array:
        return super().velocity_bound + shedding.NO_SHEDDING * np.nan_to_num(
            self.velocity_per_reynolds
        )

    def waived(self, V: Array) -> tuple[tuple[str, ...], Array]:
        wells = self.wells
        sturdy = (wells.A - wells.d >= 0.00955) & (wells.L <= 0.61) & (wells.B >= 0.0127)
        # Every column of the fatigue table meets the waiver's Sf ≥ 20.7 MPa.
        return _VIBRATION_CHECKS, (V < 0.64) & sturdy & (self.service.S >= 69e6)

    def remarks(self, V: Array, findings: Findings) -> list[tuple[Note, Array]]:
        wells, service, values = self.wells, self.service, findings.values
        band, holds = findings.checks["inline_band"], findings.holds
        above_band = holds & band.applies & band.at_least
        doubtful = above_band & np.isnan(service.mu)
        if doubtful.any():
            doubtful &= ~self.at(V, LOWEST_STROUHAL).holds
        screened = passes_screen(*reduced_values(V, self.frequency, wells, service))
        return [
            (_ABOVE_BAND, above_band),
            (_VISCOSITY_DECIDES, doubtful),
            (_SCREEN_FAILS, ~service.gas & ~screened & np.isfinite(self.frequency)),
            (_OVER_PRESSURE, service.P > scope.MAX_PRESSURE),
            (_ONE_PIECE, wells.L > scope.ONE_PIECE_LENGTH),
            (_SLOW_FLOW, self.waived(V)[1] & (V > 0)),
            (_MACHINED, wells.joint == MACHINED_WELD),
            (_CREEPING, (V > 0) & (values["reynolds"] <= shedding.NO_SHEDDING)),
        ]

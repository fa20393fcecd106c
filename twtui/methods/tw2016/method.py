"""The standard's acceptance rules."""

import math
from functools import cached_property

import numpy as np

from twtui.methods.core.analysis import (
    ALWAYS,
    PREFIXES,
    Analysis,
    Criterion,
    Findings,
    Waiver,
    below,
)
from twtui.methods.core.arrays import AS_WELDED, MACHINED_WELD, NO_WELD, Array
from twtui.methods.core.lock_in import passes_screen, reduced_values
from twtui.methods.tw2016 import fatigue, scope, shedding
from twtui.methods.tw2016.frequency import frequency_factors
from twtui.model.notes import Note, note, phrase

INLINE_BAND = (0.4, 0.6)
TRANSVERSE_LIMIT = 0.8
SLOW_FLOW = 0.64
LOWEST_STROUHAL = 0.187

_VIBRATION_CHECKS = ("frequency", "inline_band", "dynamic_stress", "step_dynamic_stress")
# Just inside the band, the top of the capped in-line peak, just outside the band, and the limit.
_CRITICAL_RATIOS = np.array([0.40001, 0.5 * math.sqrt(1.001), 0.60001, 0.79999])[:, None]

_OVER_PRESSURE = note(
    "out_of_scope", limit=phrase("the pressure is above {most:stress}", most=scope.MAX_PRESSURE)
)


class Tw2016(Analysis):
    """The standard: frequency limit, fatigue, steady stress and pressure."""

    summary = (
        "Corrects a slender beam for shape, sensor, fluid and a support that gives. It alone "
        "checks fatigue and in-line resonance, which halves the frequency limit in most services."
    )
    is_standard = True
    step_tips = scope.STEP_TIPS
    always_reported = (
        "step_inline_stress",
        "step_dynamic_stress",
        "step_steady_stress",
        "step_fatigue_limit",
    )
    strouhal = staticmethod(shedding.strouhal)
    out_of_scope = staticmethod(scope.out_of_scope)

    @cached_property
    def factors(self) -> dict[str, Array]:
        """The slender beam's frequency fa and its four corrections, by their reported names."""
        return frequency_factors(self.wells, self.service, self.in_scope)

    def natural_frequency(self) -> Array:
        """The installed frequency fnc = fa·Hf·Haf·Has·Hc [Hz]."""
        return math.prod(self.factors.values(), start=np.ones(1))

    @cached_property
    def fatigue_factors(self) -> dict[str, tuple[Array, Array]]:
        """For each plane, the stress concentration Kt and the fatigue limit FT·FE·Sf."""
        wells, service = self.wells, self.service
        root = np.where(
            wells.threaded, fatigue.THREAD_CONCENTRATION, fatigue.concentration(wells.A, wells.b)
        )
        notches = {"root": (root, wells.joint)}
        if "step" in self.planes:
            joint = np.where(wells.fabricated, AS_WELDED, NO_WELD)
            notches["step"] = fatigue.concentration(wells.B, wells.bs), joint
        return {
            name: (Kt, service.fatigue_factor * fatigue.fatigue_strength(service.class_b, joint))
            for name, (Kt, joint) in notches.items()
        }

    @cached_property
    def scruton(self) -> Array:
        """The Scruton number of each tip."""
        return fatigue.scruton(self.service.rho_m, self.service.rho, self.wells.B, self.wells.d)

    def at(self, V: Array, strouhal: float | None = None) -> Findings:
        """All of the standard's checks at velocities V [m/s].

        A `strouhal` number, if one is given, takes the place of the calculated one.
        """
        wells = self.wells
        Re = V / self.velocity_per_reynolds
        Ns = shedding.strouhal(Re) if strouhal is None else np.array([strouhal])
        findings = self.start(V, Ns * V / wells.B)
        findings.values |= self.factors | {
            "reynolds": Re,
            "strouhal": Ns,
            "scruton": self.scruton,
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
        values, survives = findings.values, np.array([True])
        r, h = values["frequency_ratio"], values["dynamic_pressure"]
        FM = values["magnification"] = fatigue.magnification(r)
        FM_inline = values["inline_magnification"] = fatigue.magnification(2 * r)
        for name, (plane, applies) in self.planes.items():
            Kt, limit = self.fatigue_factors[name]
            dynamic = fatigue.dynamic_stress(Kt, plane.G, h, FM, FM_inline)
            inline = fatigue.inline_stress(Kt, plane.G, self.service.rho, values["inline_velocity"])
            reported = {
                "concentration": Kt,
                "fatigue_limit": limit,
                "dynamic_stress": dynamic,
                "inline_stress": inline,
            }
            if applies is not ALWAYS:
                reported = {key: np.where(applies, v, np.nan) for key, v in reported.items()}
            values |= {PREFIXES[name] + key: value for key, value in reported.items()}
            findings.checks[PREFIXES[name] + "dynamic_stress"] = below(dynamic, limit, applies)
            survives = survives & ((inline < limit) | ~applies)
        return survives

    def _check_frequency(self, findings: Findings, survives_inline: Array) -> None:
        values, (low, high) = findings.values, INLINE_BAND
        r = values["frequency_ratio"]
        suppressed = (
            fatigue.inline_suppressed(values["scruton"], values["reynolds"]) & ~self.service.wet
        )
        banded = ~suppressed & self.service.gas & survives_inline
        limit = values["frequency_limit"] = np.where(suppressed | banded, TRANSVERSE_LIMIT, low)
        findings.checks["frequency"] = below(r, limit)
        above = r > high
        findings.checks["inline_band"] = Criterion(
            r, np.where(above, high, low), (r < low) | above, banded, above
        )

    @cached_property
    def critical_velocities(self) -> list[Array]:
        """The velocities at the in-line band, the limit, and where Re changes the rules."""
        ratios = shedding.velocity_at(
            _CRITICAL_RATIOS, self.frequency * self.wells.B, self.velocity_per_reynolds
        )
        edges = (fatigue.SUPPRESSED_BELOW * 1.00001, shedding.LAMINAR_END * 0.99999)
        return [*ratios, *(np.nan_to_num(Re * self.velocity_per_reynolds) for Re in edges)]

    @property
    def velocity_bound(self) -> Array:
        """The usual bound, raised by the velocity below which no vortices are shed."""
        return super().velocity_bound + shedding.NO_SHEDDING * np.nan_to_num(
            self.velocity_per_reynolds
        )

    def waived(self, V: Array) -> Waiver:
        """The checks of vibration, and the sturdy wells in slow flow that are spared them."""
        wells = self.wells
        sturdy = (wells.A - wells.d >= 0.00955) & (wells.L <= 0.61) & (wells.B >= 0.0127)
        # Every column of the fatigue table meets the waiver's Sf ≥ 20.7 MPa.
        return Waiver(_VIBRATION_CHECKS, (V < SLOW_FLOW) & sturdy & (self.service.S >= 69e6))

    def above_resonance(self, findings: Findings) -> Array:
        """Which wells hold in a gas above the in-line band."""
        band = findings.checks["inline_band"]
        return findings.holds & band.applies & band.at_least

    def undecided(self, V: Array, findings: Findings) -> Array:
        """With no viscosity, the wells above the band that a lower Strouhal number puts in it."""
        doubtful = self.above_resonance(findings) & np.isnan(self.service.mu)
        if doubtful.any():
            doubtful &= ~self.at(V, LOWEST_STROUHAL).holds
        return doubtful

    def remarks(self, V: Array, findings: Findings) -> list[tuple[Note, Array]]:
        """The notes on resonance, lock-in, scope and the weld, each with its wells."""
        wells, service, values = self.wells, self.service, findings.values
        screened = passes_screen(*reduced_values(V, self.frequency, wells, service))
        return [
            (note("above_band"), self.above_resonance(findings)),
            (note("viscosity_decides"), self.undecided(V, findings)),
            (note("lock_in"), ~service.gas & ~screened & np.isfinite(self.frequency)),
            (_OVER_PRESSURE, service.P > scope.MAX_PRESSURE),
            (note("one_piece", length=scope.ONE_PIECE_LENGTH), wells.L > scope.ONE_PIECE_LENGTH),
            (note("slow_flow", velocity=SLOW_FLOW), self.waived(V).wells & (V > 0)),
            (note("machined_weld"), wells.joint == MACHINED_WELD),
            (note("creeping_flow"), (V > 0) & (values["reynolds"] <= shedding.NO_SHEDDING)),
        ]

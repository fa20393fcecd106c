"""ASME PTC 19.3-1974 (Murdock), as H. J. Sigler extended it to any shape."""

import numpy as np

from twtui.methods.core.analysis import Analysis, Findings, at_most, below
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.profile import area, inertia, slices
from twtui.model.notes import Note, Phrase, note, phrase

MAX_VELOCITY = 91.44
SLICES = 48

_TOO_FAST = note(
    "out_of_scope", limit=phrase("the velocity is above {most:velocity}", most=MAX_VELOCITY)
)


def wall_factor(D: Array, d: Array) -> Array:
    """Sigler's fit to the wall factor of ASME PTC 19.3-1974, for φ = (D − d)/2D from 0.084.

    F = −308.25 φ³ + 165.71 φ² − 33.352 φ + 3.8064. It is 1 from φ = 0.25, where the cubic would
    fall below 1 and overrate the well.

    >>> wall_factor(np.array([1.0, 1.0]), np.array([0.8, 0.2])).round(2).tolist()
    [1.82, 1.0]
    """
    phi = (D - d) / (2 * D)
    cubic = ((-308.25 * phi + 165.71) * phi - 33.352) * phi + 3.8064
    return np.where(phi >= 0.25, 1.0, cubic)


def allowable_pressure(S: Array, B: Array, d: Array) -> Array:
    """Pressure that the well can carry [Pa], by ASME PTC 19.3-1974.

    K1·S, with K1 = (B² − d²)/(2 B² F), from allowable stress S [Pa], tip B and bore d. The code
    lists K1 = 0.412 for a 5/8 in tip with a 0.26 in bore:

    >>> round(float(allowable_pressure(S=1.0, B=0.625, d=0.26)), 2)
    0.41
    """
    return S * (B * B - d * d) / (2 * B * B * wall_factor(B, d))


def sag_frequency(wells: Wells, service: Service) -> Array:
    """Natural frequency [Hz] on a rigid support, by ASME PTC 19.3-1974 as Sigler extends it.

    fn = √(g/y)/2π, from the tip's sag y = ∫ M(x)(L − x)/EI dx under the shank's own weight.
    docs/validation.md sets it beside the code's table of Kf.
    """
    sag = np.concatenate([_unit_sag(wells.take(piece)) for piece in wells.pieces()])
    return np.sqrt(service.E / (service.rho_m * sag)) / (2 * np.pi)


def _unit_sag(wells: Wells) -> Array:
    """The tip's sag for unit density, modulus and gravity."""
    cut = slices(wells, SLICES)
    h, x = cut.length, cut.middle
    weight = area(cut.D, cut.d) * h
    beyond = np.cumsum(weight[::-1], axis=0)[::-1] - weight
    leverage = np.cumsum((weight * x)[::-1], axis=0)[::-1] - weight * x

    def integrand(offset: float) -> Array:
        here = x + offset * h
        moment = leverage - beyond * here + weight * h * (0.5 - offset) ** 2 / 2
        return moment * (wells.L - here)

    simpson = (integrand(-0.5) + 4 * integrand(0) + integrand(0.5)) * h / 6
    return (simpson / inertia(cut.D, cut.d)).sum(axis=0)


def longest_length(
    V: Array, r: Array, A: Array, B: Array, d: Array, S: Array, P: Array, rho: Array
) -> Array:
    """The longest well that the stress allows [m], by ASME PTC 19.3-1974 as Sigler extends it.

    Lmax = (K2/V) √((S − K3 P)/(ρ (1 + FM))), with FM = r²/(1 − r²) for a frequency ratio r under 1,
    K2 = √(2 (A⁴ − d⁴)/(1.698 F A (A + 2B))) and K3 = F d²/(A² − d²), all in SI. A solid rod, far
    below resonance, has K2 = 0.6266 A:

    >>> round(float(longest_length(V=10, r=0, A=0.02, B=0.02, d=0, S=1e8, P=0, rho=1e4)), 4)
    0.1253
    """
    F = wall_factor(A, d)
    K2 = np.sqrt(2 * (A**4 - d**4) / (F * 1.698 * A * (A + 2 * B)))
    K3 = F * d * d / (A * A - d * d)
    return K2 / V * np.sqrt(np.maximum(S - K3 * P, 0) * (1 - r * r) / rho)


class Murdock(Analysis):
    """What the 1974 and Rayleigh methods share: shedding, pressure and its scope."""

    is_sliced = True

    @staticmethod
    def out_of_scope(wells: Wells) -> dict[Phrase, Array]:
        """The one limit, a wall too thin for the wall factor, with the wells that break it."""
        return {
            phrase("the wall is under 8.4 % of the diameter"): (wells.B - wells.d) / (2 * wells.B)
            < 0.084
        }

    def check_basics(self, V: Array, frequency_limit: float) -> Findings:
        """The checks of frequency, tip and pressure, at velocities V [m/s]."""
        wells, service = self.wells, self.service
        findings = self.start(V, self.shedding_frequency(V))
        self.check_frequency(findings, frequency_limit)
        allowed = allowable_pressure(service.S, np.minimum(wells.A, wells.B), wells.d)
        findings.values["allowable_pressure"] = allowed
        findings.checks["pressure"] = below(service.P, allowed)
        return findings


class Ptc1974(Murdock):
    """The frequency from the sag, and a longest length for the stress."""

    prefers_tube = True
    fastest = MAX_VELOCITY
    summary = (
        "Takes the frequency from the shank's sag on a rigid support, with no sensor or fluid. It "
        "allows 0.8 of it in any fluid, as it knows nothing of in-line resonance or fatigue."
    )

    def natural_frequency(self) -> Array:
        """The frequency [Hz] from the shank's sag under its own weight."""
        return sag_frequency(self.wells, self.service)

    def at(self, V: Array) -> Findings:
        """The checks of frequency, pressure, length and a step's stress, at V [m/s]."""
        findings = self.check_basics(V, 0.8)
        applies = findings.checks["frequency"].passed & (V > 0)
        wells, service, r = self.wells, self.service, findings.values["frequency_ratio"]
        longest = longest_length(V, r, wells.A, wells.B, wells.d, service.S, service.P, service.rho)
        findings.values["max_length"] = np.where(applies, longest, np.nan)
        findings.checks["max_length"] = at_most(self.wells.L, longest, applies)
        self.check_steady_stress(findings, V, at_root=False)
        return findings

    def remarks(self, V: Array, findings: Findings) -> list[tuple[Note, Array]]:
        """That the flow is faster than the code covers, where it is."""
        return [(_TOO_FAST, V > MAX_VELOCITY)]

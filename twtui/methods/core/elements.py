"""A cantilever of Timoshenko beam elements on a rotational spring.

A cantilever is statically determinate, so the elements' flexibility is applied by running sums,
with no stiffness matrix. That is exact for the element, takes elements of zero length, and works
on many wells at once.
"""

from dataclasses import dataclass

import numpy as np

from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.profile import Slices, area, inertia, slices

POISSON = 0.3
ELEMENTS = 18

# Gauss points along an element, which integrate its mass exactly enough.
_XI, _WEIGHT = (np.polynomial.legendre.leggauss(3) + np.array([[1], [0]])) / 2


def _at_gauss_points(*polynomials: tuple[float, ...]) -> Array:
    """A polynomial in ξ, from its constant up, for each of an element's four end movements."""
    values = [np.polynomial.polynomial.polyval(_XI, each) for each in polynomials]
    return np.array(values)[..., None, None]


# An element's shape functions, for the near end's deflection and rotation and then the far end's.
# Its deflection blends those of pure bending and of pure shear, and so does its sections' rotation,
# to which the ends' deflections add a tilt.
_BENT = _at_gauss_points((1, 0, -3, 2), (0, 1, -2, 1), (0, 0, 3, -2), (0, 0, -1, 1))
_SHEARED = _at_gauss_points((1, -1), (0, 0.5, -0.5), (0, 1), (0, -0.5, 0.5))
_TURNED_BENT = _at_gauss_points((0,), (1, -4, 3), (0,), (0, -2, 3))
_TURNED_SHEARED = _at_gauss_points((0,), (1, -1), (0,), (0, 1))
_TILTED = _at_gauss_points((0, -6, 6), (0,), (0, 6, -6), (0,))


def shear_coefficient(D: Array, d: Array) -> Array:
    """Shear coefficient of a hollow circle D × d, by Cowper (1966).

    κ = 6 (1 + ν)(1 + m²)²/[(7 + 6ν)(1 + m²)² + (20 + 12ν) m²], with m = d/D and ν = 0.3. It is
    0.886 for a solid bar, and 0.531 for a thin wall:

    >>> round(shear_coefficient(1.0, 0.0), 3), round(shear_coefficient(1.0, 1.0), 3)
    (0.886, 0.531)
    """
    m2 = (d / D) ** 2
    square = (1 + m2) ** 2
    return 6 * (1 + POISSON) * square / ((7 + 6 * POISSON) * square + (20 + 12 * POISSON) * m2)


def root_spring(E: Array, A: Array, threaded: Array) -> Array:
    """Rotational stiffness of the support [N·m/rad], on which ASME PTC 19.3 TW's Hc rests.

    K = (E/0.787)(A/2)³, from modulus E [Pa] and root A [m], and 0.61/0.9 of that if threaded.

    >>> round(float(root_spring(E=195e9, A=0.025, threaded=False)) / 1e3)
    484
    """
    return E / 0.787 * (A / 2) ** 3 * np.where(threaded, 0.61 / 0.9, 1)


@dataclass(frozen=True)
class Beam:
    """Cantilevers of elements of length h, bending stiffness EI and shear stiffness GA.

    Arrays are (element, well). A state is deflection and rotation at each node, root first.
    """

    h: Array
    EI: Array
    GA: Array
    mass: Array
    rotary: Array
    spring: Array

    @classmethod
    def of(
        cls,
        wells: Wells,
        E: Array,
        rho_m: Array,
        rho_s: Array,
        rho: Array,
        spring: Array,
    ) -> "Beam":
        """The wells as beams, with a sensor of density rho_s and the fluid they displace."""
        return cls.sliced(slices(wells, ELEMENTS), E, rho_m, rho_s, rho, spring)

    @classmethod
    def sliced(
        cls, cut: Slices, E: Array, rho_m: Array, rho_s: Array, rho: Array, spring: Array
    ) -> "Beam":
        """The same, of wells that have been cut into `ELEMENTS` slices."""
        a, I = area(cut.D, cut.d), inertia(cut.D, cut.d)  # noqa: E741
        mass = rho_m * a + np.pi / 4 * (rho_s * cut.d**2 + rho * cut.D**2)
        GA = shear_coefficient(cut.D, cut.d) * E / (2 * (1 + POISSON)) * a
        return cls(cut.length, E * I, GA, mass, rho_m * I, spring)

    @classmethod
    def tube(
        cls, L: Array, D: Array, d: Array, E: Array, rho_m: Array, spring: Array, elements: int
    ) -> "Beam":
        """Empty, uniform tubes of length L, diameter D and bore d, as beams."""
        a, I = area(D, d), inertia(D, d)  # noqa: E741
        GA = shear_coefficient(D, d) * E / (2 * (1 + POISSON)) * a
        return cls(np.tile(L / elements, (elements, 1)), E * I, GA, rho_m * a, rho_m * I, spring)

    def mass_matrices(self) -> Array:
        """Each element's consistent mass matrix, as (4, 4, element, well)."""
        h = self.h
        # μ = 1/(1 + Φ) and ν = Φ/(1 + Φ), with Φ = 12 EI/(GA h²), stay finite as h goes to zero.
        mu_per_metre = self.GA * h / (self.GA * h * h + 12 * self.EI)
        mu = mu_per_metre * h
        nu = 1 - mu
        deflection = mu * _BENT + nu * _SHEARED
        deflection[1::2] *= h
        rotation = mu * _TURNED_BENT + nu * _TURNED_SHEARED + mu_per_metre * _TILTED
        weights = _WEIGHT[:, None, None] * h
        translation = np.einsum("igen,jgen->ijen", deflection * (weights * self.mass), deflection)
        return translation + np.einsum(
            "igen,jgen->ijen", rotation * (weights * self.rotary), rotation
        )

    def respond(self, force: Array, moment: Array) -> tuple[Array, Array]:
        """Deflection and rotation at the nodes under forces and moments there."""
        h = self.h
        shear = _from_tip(force[1:])
        near = _from_tip(moment[1:] + shear * h)
        far = near - shear * h
        root = (near[0] + moment[0]) / self.spring
        rotation = np.cumsum(np.concatenate([root[None], (near + far) * h / (2 * self.EI)]), axis=0)
        rise = rotation[:-1] * h + (2 * near + far) * h * h / (6 * self.EI) + shear * h / self.GA
        return np.cumsum(np.concatenate([0 * root[None], rise]), axis=0), rotation

    def first_frequency(self) -> Array:
        """The lowest natural frequency [Hz], by inverse iteration from the sag under own weight."""
        matrices = self.mass_matrices()
        loads = _inertia_loads(matrices, *_rigid_shift(self.h))
        for _ in range(5):
            w, turn = self.respond(*loads)
            work = (w * loads[0] + turn * loads[1]).sum(axis=0)
            loads = _inertia_loads(matrices, w / work, turn / work)
            omega2 = 1 / (w * loads[0] + turn * loads[1]).sum(axis=0)
        return np.sqrt(omega2) / (2 * np.pi)

    def modes(self, count: int, points: int) -> tuple[Array, Array]:
        """Frequencies [Hz] and shapes, at even steps and 1 at their largest, of a single well."""
        from scipy.linalg import eigh

        nodes = len(self.h) + 1
        unit = np.eye(2 * nodes)
        flexibility = np.concatenate(self.respond(unit[:nodes], unit[nodes:]))
        matrices = np.broadcast_to(self.mass_matrices(), (4, 4, nodes - 1, 2 * nodes))
        mass = np.concatenate(_inertia_loads(matrices, unit[:nodes], unit[nodes:]))
        # F M x = x/ω² is made symmetric with M's square root, which empty elements leave singular.
        weights, vectors = eigh(mass)
        root = vectors * np.sqrt(np.maximum(weights, 0))
        inverse_omega2, found = eigh(root.T @ flexibility @ root)
        shapes = (flexibility @ root @ found[:, : -count - 1 : -1])[:nodes].T
        x = np.concatenate([[0], np.cumsum(self.h)])
        even = np.array([np.interp(np.linspace(0, x[-1], points), x, shape) for shape in shapes])
        even *= np.sign(even[:, -1:]) / np.abs(even).max(axis=1, keepdims=True)
        return 1 / (2 * np.pi * np.sqrt(inverse_omega2[: -count - 1 : -1])), even


def first_frequencies(wells: Wells, *properties: Array) -> Array:
    """The lowest frequency [Hz] of any number of wells; `properties` are those of `Beam.of`."""
    columns = [np.broadcast_to(each, len(wells)) for each in properties]
    return np.concatenate(
        [
            Beam.of(wells.take(piece), *(each[piece] for each in columns)).first_frequency()
            for piece in wells.pieces()
        ]
    )


def _from_tip(values: Array) -> Array:
    return np.cumsum(values[::-1], axis=0)[::-1]


def _rigid_shift(h: Array) -> tuple[Array, Array]:
    shape = (len(h) + 1, *h.shape[1:])
    return np.ones(shape), np.zeros(shape)


def _inertia_loads(matrices: Array, w: Array, turn: Array) -> tuple[Array, Array]:
    """The mass matrix times a state: a force and a moment at each node."""
    ends = np.einsum("ijen,jen->ien", matrices, np.stack([w[:-1], turn[:-1], w[1:], turn[1:]]))
    loads = np.zeros((2, *w.shape))
    loads[:, :-1] += ends[:2]
    loads[:, 1:] += ends[2:]
    return loads[0], loads[1]

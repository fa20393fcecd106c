"""The modes of wells on their supports, as one stacked problem.

From the pipe outwards: the wall's spring, the nozzle, the two flanges as one rigid body, and on
that the well, hanging back inwards, and the head on its bar. Each is a Timoshenko beam.

The whole is statically determinate, so its flexibility is G Gᵀ, where a column of G is the shape
that one spring or element gives, scaled to unit strain energy. The modes are then the eigenvectors
of Gᵀ M G, whose eigenvalues are 1/ω². The well takes part by its own lowest modes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from twtui.assessment.mount.pipe_wall import DIRECTIONS, wall_stiffness
from twtui.assessment.mount.support import Support
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.elements import ELEMENTS, Beam, root_spring
from twtui.methods.core.profile import area, inertia, slices

# Welds and fittings stiffen the wall, so each of these multiples of its stiffness is tried.
STIFFENINGS = (0.9, 1.0, 1.4, 2.0, 3.0)
# A mode with less of the static root moment than this hardly stresses the well.
LEAST_SHARE = 0.1
_OWN_MODES = 4


@dataclass(frozen=True)
class Modes:
    """The modes of many wells on their supports.

    `frequencies` [Hz] and `shares` of the root's moment are (well, direction, stiffening, mode).

    `lines` are the nozzle, the head and the well in the governing mode, each as (well, point, 2):
    the height above the pipe [m], and the sway, 1 at its largest.
    """

    frequencies: Array
    shares: Array
    lines: list[Array]

    @property
    def lowest(self) -> Array:
        """For each well and direction, the lowest frequency that stresses the root."""
        return _stressing(self.frequencies, self.shares).min(axis=(2, 3))


@dataclass(frozen=True)
class _Part:
    """A beam: its nodes' places (well, node), its mass matrix, and its columns of G.

    A state is the deflections of the nodes and then their rotations.
    """

    x: Array
    mass: Array
    shapes: Array

    @classmethod
    def of(cls, beam: Beam, end_mass: Array = 0.0) -> "_Part":
        """The beam as a part, with a point mass [kg] at its free end."""
        h, EI, GA = (np.atleast_2d(each).T for each in (beam.h, beam.EI, beam.GA))
        wells, count = h.shape
        x = np.concatenate([0 * h[:, :1], np.cumsum(h, axis=1)], axis=1)
        beyond = np.tri(count + 1, count, -1)
        # An element bends about its middle, and shears, and the two take no energy from each other.
        turn = beyond * np.sqrt(h / EI)[:, None]
        slide = beyond * np.sqrt(h**3 / (12 * EI) + h / GA)[:, None]
        rock = np.ones_like(x)[..., None] / np.sqrt(beam.spring).reshape(-1, 1, 1)
        arm = x[..., None] - (x[:, :-1] + h / 2)[:, None]
        deflections = np.concatenate([rock * x[..., None], turn * arm, slide], axis=2)
        shapes = np.concatenate([deflections, np.concatenate([rock, turn, 0 * slide], axis=2)], 1)
        mass = np.zeros((wells, 2 * count + 2, 2 * count + 2))
        matrices = beam.mass_matrices().transpose(3, 0, 1, 2)
        for every_other, rows, columns in _places_in_mass(count):
            mass[:, rows, columns] += matrices[..., every_other]
        mass[:, count, count] += end_mass
        return cls(x, mass, shapes)

    def carried(self, sway: Array, tilt: Array) -> Array:
        """Its state when its root moves so, for each column."""
        along = sway[:, None] + self.x[..., None] * tilt[:, None]
        return np.concatenate([along, tilt[:, None] + 0 * along], axis=1)


@cache
def _places_in_mass(count: int) -> list[tuple[slice, Array, Array]]:
    """Where the matrices of every other element go in a beam's. Those share no node."""
    places = np.arange(count) + np.array([0, count + 1, 1, count + 2])[:, None]
    return [(some, places[:, None, some], places[:, some]) for some in (np.s_[::2], np.s_[1::2])]


def mounted_modes(
    wells: Wells,
    service: Service,
    supports: Sequence[Support],
    stiffenings: Sequence[float] = STIFFENINGS,
) -> Modes:
    """The modes of each well on its support, whose metal is taken to be the well's."""
    s: Any = Support(*np.array(supports).T)
    E, rho_m = service.E + 0 * s.H, service.rho_m + 0 * s.H
    spring, rise = root_spring(E, wells.A, wells.threaded), np.maximum(s.H - s.tf, 0)
    nozzle = _Part.of(Beam.tube(rise, s.do, s.do - 2 * s.t, E, rho_m, 1 + 0 * E, elements=2))
    extension = Beam.tube(s.head_offset, wells.A, wells.d, E, rho_m, spring, elements=1)
    head = _Part.of(extension, end_mass=s.head_mass)
    cut = slices(wells, ELEMENTS)
    well = _Part.of(Beam.sliced(cut, E, rho_m, service.rho_s, service.rho, spring))
    own = _lowest_modes(_energy(well.shapes, well.mass))

    # The columns are the nozzle's, of which the first is the wall's, the head's and the well's.
    moved, bar, shank = _side_by_side(nozzle.shapes, head.shapes, well.shapes @ own)
    tilt = moved[:, -1]
    sway = moved[:, nozzle.x.shape[1] - 1] + (s.H - rise)[:, None] * tilt
    bar += head.carried(sway + s.tf[:, None] * tilt, tilt)
    shank += well.carried(sway, -tilt)
    mass = _energy(moved, nozzle.mass) + _energy(bar, head.mass) + _energy(shank, well.mass)
    for side, bore in (-1, s.do - 2 * s.t), (1, wells.d):
        disc = rho_m * area(s.df, bore) * s.tf
        rotary = rho_m * inertia(s.df, bore) * s.tf + disc * s.tf**2 / 12
        centre = np.stack([sway + side * s.tf[:, None] / 2 * tilt, tilt], axis=1)
        mass += _energy(centre, np.eye(2) * np.stack([disc, rotary], axis=1)[..., None])

    walls = np.stack(
        [wall_stiffness(E, s.Do, s.T, s.do, s.t, fit) for fit in DIRECTIONS.values()], axis=1
    )
    scale = np.ones((*walls.shape, len(stiffenings), mass.shape[-1]))
    scale[..., 0] = (walls[..., None] * np.array(stiffenings)) ** -0.5
    squares, vectors = np.linalg.eigh(mass[:, None, None] * scale[..., None] * scale[..., None, :])
    frequencies = 1 / (2 * np.pi * np.sqrt(np.maximum(squares[..., ::-1], 1e-20)))
    vectors = vectors[..., ::-1] * scale[..., None]

    # s = M ∫Dφ dx/(ω² ∫Dx dx), with M the mode's moment in the root spring.
    load, nodes = _drag_load(wells, cut.D.T, well.x), well.x.shape[1]
    work = np.einsum("wn,wnc->wc", load, shank[:, :nodes]) / (load * well.x).sum(axis=1)[:, None]
    moment = np.zeros_like(work)
    moment[:, -_OWN_MODES:] = own[:, 0] * np.sqrt(spring)[:, None]
    shares = np.einsum("wc,wdkcm->wdkm", moment, vectors) * np.einsum(
        "wc,wdkcm->wdkm", work, vectors
    )

    first = _stressing(frequencies, shares).reshape(len(E), -1).argmin(axis=1)
    mode = vectors.swapaxes(-1, -2).reshape(len(E), -1, mass.shape[-1])[np.arange(len(E)), first]
    heights = (nozzle.x, (s.H + s.tf)[:, None] + head.x, s.H[:, None] - well.x)
    return Modes(frequencies, shares, _lines(heights, (moved, bar, shank), mode))


def _lowest_modes(energy: Array) -> Array:
    """An orthonormal basis of the well's lowest modes, by subspace iteration.

    It starts from the root's spring and from bends along the shank.
    """
    basis = energy[..., np.arange(_OWN_MODES) * (ELEMENTS // _OWN_MODES + 1)]
    for _ in range(2):
        basis = np.linalg.qr(energy @ basis)[0]
    return basis


def _stressing(frequencies: Array, shares: Array) -> Array:
    return np.where(np.abs(shares) >= LEAST_SHARE, frequencies, np.inf)


def _energy(shapes: Array, mass: Array) -> Array:
    return shapes.swapaxes(1, 2) @ mass @ shapes


def _side_by_side(*blocks: Array) -> list[Array]:
    """Each part's shapes, with columns of zeros for those of the others."""
    ends = np.cumsum([block.shape[2] for block in blocks])
    wide = [np.zeros((*block.shape[:2], ends[-1])) for block in blocks]
    for block, whole, end in zip(blocks, wide, ends, strict=True):
        whole[..., end - block.shape[2] : end] = block
    return wide


def _drag_load(wells: Wells, D: Array, x: Array) -> Array:
    """D dx of the part in the flow, shared between the nodes, as (well, node)."""
    h = x[:, 1:] - x[:, :-1]
    wetted = np.clip(x[:, 1:] - np.minimum(wells.L0, 0.99 * wells.L)[:, None], 0, h)
    near = wetted / np.maximum(2 * h, 1e-12)
    load = np.zeros_like(x)
    load[:, :-1] += D * wetted * near
    load[:, 1:] += D * wetted * (1 - near)
    return load


def _lines(heights: Sequence[Array], states: Sequence[Array], mode: Array) -> list[Array]:
    sways = [
        np.einsum("wnc,wc->wn", state[:, : z.shape[1]], mode)
        for z, state in zip(heights, states, strict=True)
    ]
    largest = np.abs(np.concatenate(sways, axis=1)).max(axis=1) * np.copysign(1, sways[-1][:, -1])
    return [
        np.stack([z, w / largest[:, None]], axis=2) for z, w in zip(heights, sways, strict=True)
    ]

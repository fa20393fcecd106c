"""The outline of each well, which feeds the drag moment, the beam models and the mass."""

from dataclasses import dataclass

import numpy as np

from twtui.methods.core.arrays import Array, Wells


def area(D: Array, d: Array) -> Array:
    """Area of a hollow round section [m²]."""
    return np.pi / 4 * (D * D - d * d)


def inertia(D: Array, d: Array) -> Array:
    """Second moment of area of a hollow round section [m⁴]."""
    return np.pi / 64 * ((D * D) ** 2 - (d * d) ** 2)


def stations(wells: Wells) -> tuple[Array, Array]:
    """Distance from the root and outside diameter, as (station, well), joined by straight lines."""
    if wells.profile:
        x, D = np.array(wells.profile).T
        return np.outer(x, np.ones(len(wells))), np.outer(D, np.ones(len(wells)))
    A, B, L, stepped = wells.A, wells.B, wells.L, wells.stepped
    knee, mean = np.where(stepped, L - wells.Ls, L / 2), (A + B) / 2
    before, after = np.where(stepped, A, mean), np.where(stepped, B, mean)
    return np.array([0 * L, knee, knee, L]), np.array([A, before, after, B])


def diameter_at(wells: Wells, where: Array) -> Array:
    """The outside diameter [m] at distances from the root, given as (place, well)."""
    x, D = stations(wells)
    outside = np.broadcast_to(D[0], where.shape)
    for k in range(len(x) - 1):
        along = (where - x[k]) / np.maximum(x[k + 1] - x[k], 1e-12)
        outside = np.where(where > x[k], D[k] + np.minimum(along, 1) * (D[k + 1] - D[k]), outside)
    return outside


def wetted_moment(wells: Wells, x0: Array) -> Array:
    """∫ D(x)(x − x0) dx over the part in the flow beyond x0 [m³].

    The integrand is quadratic between stations, so Simpson's rule is exact.
    """
    x, D = stations(wells)
    start = np.minimum(np.maximum(x[:-1], np.maximum(x0, wells.L0)), x[1:])
    slope = np.diff(D, axis=0) / np.maximum(np.diff(x, axis=0), 1e-12)
    D_start, a, b = D[:-1] + slope * (start - x[:-1]), start - x0, x[1:] - x0
    parts = (b - a) / 6 * (D_start * a + (D_start + D[1:]) * (a + b) + D[1:] * b)
    return parts.sum(axis=0)


def projected_area(wells: Wells, x0: Array) -> Array:
    """∫ D(x) dx beyond x0 [m²]: what the flow sees of the well."""
    x, D = stations(wells)
    start = np.minimum(np.maximum(x[:-1], x0), x[1:])
    slope = np.diff(D, axis=0) / np.maximum(np.diff(x, axis=0), 1e-12)
    return ((x[1:] - start) * (D[:-1] + slope * (start - x[:-1]) + D[1:]) / 2).sum(axis=0)


@dataclass(frozen=True)
class Slices:
    """The shank cut into short cylinders, as (slice, well). None straddles a step or the tip."""

    middle: Array
    length: Array
    D: Array
    d: Array


def slices(wells: Wells, count: int) -> Slices:
    """About `count` slices of each well. The solid tip has no bore."""
    x = stations(wells)[0]
    L, tip = wells.L, wells.L - wells.t
    knees = x[1:-1] if wells.profile else x[1:2]
    even = np.linspace(0, 1, count - 1)[:, None] * L
    edges = np.sort(np.concatenate([even, knees, tip[None]]), axis=0)
    middle = (edges[1:] + edges[:-1]) / 2
    bore = np.where(middle > tip, 0, wells.d)
    return Slices(middle, np.diff(edges, axis=0), diameter_at(wells, middle), bore)


def metal_volume(wells: Wells) -> Array:
    """Volume of the shank's metal [m³]."""
    x, D = stations(wells)
    cones = np.diff(x, axis=0) * (D[:-1] ** 2 + D[:-1] * D[1:] + D[1:] ** 2) / 3
    return np.pi / 4 * (cones.sum(axis=0) - wells.d**2 * (wells.L - wells.t))

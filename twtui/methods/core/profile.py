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


def diameter_at(wells: Wells, where: Array) -> Array:
    """The outside diameter [m] at distances from the root, given as (place, well)."""
    outside = wells.cones.D_start[0]
    for start, end, D_start, D_end, _ in zip(*wells.cones, strict=True):
        along = np.minimum((where - start) / np.maximum(end - start, 1e-12), 1)
        outside = np.where(where > start, D_start + along * (D_end - D_start), outside)
    return outside


def wetted_moment(wells: Wells, x0: Array) -> Array:
    """∫ D(x)(x − x0) dx over the part in the flow beyond x0 [m³].

    The integrand is quadratic between stations, so Simpson's rule is exact.
    """
    cones = wells.cones
    start = np.minimum(np.maximum(cones.start, np.maximum(x0, wells.L0)), cones.end)
    D, a, b = cones.D_start + cones.slope * (start - cones.start), start - x0, cones.end - x0
    parts = (b - a) / 6 * (D * a + (D + cones.D_end) * (a + b) + cones.D_end * b)
    return parts.sum(axis=0)


def projected_area(wells: Wells, x0: Array) -> Array:
    """∫ D(x) dx beyond x0 [m²]: what the flow sees of the well."""
    cones = wells.cones
    start = np.minimum(np.maximum(cones.start, x0), cones.end)
    D = cones.D_start + cones.slope * (start - cones.start)
    return ((cones.end - start) * (D + cones.D_end) / 2).sum(axis=0)


@dataclass(frozen=True)
class Slices:
    """The shank cut into short cylinders, as (slice, well). None straddles a step or the tip."""

    middle: Array
    length: Array
    D: Array
    d: Array


def slices(wells: Wells, count: int) -> Slices:
    """About `count` slices of each well. The solid tip has no bore."""
    x = wells.stations[0]
    L, tip = wells.L, wells.L - wells.t
    knees = x[1:-1] if wells.profile else x[1:2]
    even = np.linspace(0, 1, count - 1)[:, None] * L
    edges = np.sort(np.concatenate([even, knees, tip[None]]), axis=0)
    middle = (edges[1:] + edges[:-1]) / 2
    bore = np.where(middle > tip, 0, wells.d)
    return Slices(middle, np.diff(edges, axis=0), diameter_at(wells, middle), bore)


def metal_volume(wells: Wells) -> Array:
    """Volume of the shank's metal [m³]."""
    x, D = wells.stations
    cones = np.diff(x, axis=0) * (D[:-1] ** 2 + D[:-1] * D[1:] + D[1:] ** 2) / 3
    return np.pi / 4 * (cones.sum(axis=0) - wells.d**2 * (wells.L - wells.t))

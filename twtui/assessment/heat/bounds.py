"""Bounds on the tip's temperature, at about a fiftieth of the cost of the full model.

A search asks only whether each of many thousands of wells meets a target for error. For nearly all
of them the bounds settle that, and the full model is run on the rest.

The full model is a chain of nodes, from the wall to the tip. Far from the wall a node would be at
the `settled` temperature, where the film and radiation balance. The share of the wall's difference
from that which reaches the tip grows with each conductance along the chain, and falls with each
node's loss to its surroundings. So stretches of the chain are given the extremes of both.
"""

import numpy as np

from twtui.assessment.heat.error import NODES, STEFAN_BOLTZMANN
from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.profile import area, diameter_at

_STRETCHES = 4
_NEWTON_STEPS = 12
# The full model stops after a fixed count of steps, a little short of its solution [K].
_UNCONVERGED = 1e-4


def tip_bounds(
    wells: Wells, h: Array, k: Array, adiabatic: Array, wall: Array, emissivity: Array
) -> tuple[Array, Array]:
    """The lowest and highest that `tip_temperature` can give [K]; NaN for a free profile."""
    sigma = emissivity * STEFAN_BOLTZMANN
    settled = _settled(h, adiabatic, wall, sigma)
    # σ (T⁴ − Ts⁴) is this film times T − Ts, and T lies between the wall's and Ts.
    films = [h + sigma * (T + settled) * (T * T + settled * settled) for T in (wall, settled)]
    dx = (wells.L - wells.L0) / NODES
    ends = diameter_at(wells, wells.L0 + np.linspace(0, NODES, _STRETCHES + 1)[:, None] * dx)
    thin, thick = np.minimum(ends[:-1], ends[1:]), np.maximum(ends[:-1], ends[1:])
    least = _reaching_tip(k * area(thin, wells.d) / dx, np.pi * thick * dx * np.maximum(*films))
    most = _reaching_tip(k * area(thick, wells.d) / dx, np.pi * thin * dx * np.minimum(*films))
    one, other = (settled + (wall - settled) * share for share in (least, most))
    # A free profile may bulge between the ends of a stretch.
    slack = np.nan if wells.profile else _UNCONVERGED
    return np.minimum(one, other) - slack, np.maximum(one, other) + slack


def _settled(h: Array, adiabatic: Array, wall: Array, sigma: Array) -> Array:
    """The T at which h (T − Tad) + σ (T⁴ − Twall⁴) = 0, by Newton's method from above."""
    T = np.maximum(adiabatic, wall)
    for _ in range(_NEWTON_STEPS):
        cube = sigma * T * T * T
        T = (h * adiabatic + 3 * cube * T + sigma * wall**4) / (h + 4 * cube)
    return T


def _reaching_tip(conductance: Array, loss: Array) -> Array:
    """The tip's share of the wall's difference. Both are of one node [W/K], as (stretch, well).

    Going towards the wall, a node takes the difference u and the heat flow q to q′ = q + loss·u and
    u′ = u + q′/conductance. That matrix M has 2 cosh θ for its trace and 1 for its determinant, so
    Mⁿ = (sinh nθ · M − sinh (n − 1)θ)/sinh θ.
    """
    count = NODES // _STRETCHES
    u, q = 1.0, -loss[-1] / 2  # the last node has only half the surface
    for g, s in zip(conductance[::-1], loss[::-1], strict=True):
        theta = 2 * np.arcsinh(np.sqrt(s / g) / 2)
        this, last = (np.sinh(n * theta) / np.sinh(theta) for n in (count, count - 1))
        onward = q + s * u
        u, q = this * (u + onward / g) - last * u, this * onward - last * q
    return 1 / u

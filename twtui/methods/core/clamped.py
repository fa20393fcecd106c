"""The frequency that a well's shape alone gives it, by the beam model."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.elements import first_frequencies

# Of so many wells at once, the answer would take too much memory to keep.
_MOST_KEPT = 2000


@dataclass(frozen=True)
class _Shapes:
    """Some wells, as the key of a cache. They equal any others that have the same `sizes`."""

    sizes: bytes
    wells: Wells = field(compare=False)


def clamped_frequencies(wells: Wells) -> Array:
    """Each well's lowest frequency when it is clamped, empty and of unit modulus and density."""
    if wells.profile or len(wells) > _MOST_KEPT:
        return _worked_out(wells)
    sizes = np.array([wells.A, wells.B, wells.d, wells.L, wells.t, wells.Ls])
    return _kept(_Shapes(sizes.tobytes(), wells))


@lru_cache(maxsize=64)  # the searches of a plant's tags try the same tubes at the same lengths
def _kept(shapes: _Shapes) -> Array:
    return _worked_out(shapes.wells)


def _worked_out(wells: Wells) -> Array:
    one, none = np.ones(1), np.zeros(1)
    return first_frequencies(wells, one, one, none, none, one * np.inf)

"""Whether two documents give the same pipe."""

import re
from math import isclose

from twtui.model.errors import InputError
from twtui.reference.sizes import Pipe, read_pipe


def fuller_pipe(one: str, other: str) -> str | None:
    """Of two texts of the same pipe, the one that says more; None if they are different pipes."""
    try:
        first, second = read_pipe(one), read_pipe(other)
    except InputError:
        return one if one == other else None
    if not isclose(_outside(first), _outside(second), rel_tol=0.01):
        return None
    if not states_wall(other):
        return one
    if not states_wall(one):
        return other
    return one if isclose(first.wall, second.wall, rel_tol=0.02) else None


def _outside(pipe: Pipe) -> float:
    return pipe.bore + 2 * pipe.wall


def states_wall(text: str) -> bool:
    """Whether a pipe's text has its schedule or its wall. Raises InputError."""
    return bool(read_pipe(text).schedule or re.search(r"\d\D{0,4}[x×] ?\d", text))

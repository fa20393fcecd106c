"""Setting up a process's memory for work on many tags."""

import gc

_NEW_OBJECTS_BETWEEN_SWEEPS = 1_000_000
_LARGER_THAN_MOST_ARRAYS = 4_000_000


def prepare_for_long_lists() -> None:
    """Have this process spend less time on managing its memory. It then keeps some more.

    The app does without this, as a rare sweep is a long one, and would stall a key.
    """
    # Results are many small objects with no cycles, so sweeping them often only costs time.
    gc.set_threshold(_NEW_OBJECTS_BETWEEN_SWEEPS)
    # glibc hands each freed array back to the system, only to ask for it again, unless it has seen
    # a larger block freed. This one is never written to, so takes no memory.
    bytes(_LARGER_THAN_MOST_ARRAYS)

"""How large an order can be saved by a process whose memory is capped, as by `ulimit -v`."""

import resource

from twtui.model.errors import InputError

# What twtui takes before it reads a list, and what each row adds until it is saved [bytes].
_TO_START, _FOR_EACH_ROW = 200_000_000, 40_000


def memory_cap() -> int | None:
    """The most memory that this process may take [bytes], or None if nothing caps it."""
    caps = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((cap for cap in caps if cap != resource.RLIM_INFINITY), default=None)


def most_rows(cap: int) -> int:
    """How many rows can be saved as one order within that much memory [bytes].

    >>> most_rows(2_000_000_000)
    45000
    """
    return max(cap - _TO_START, 0) // _FOR_EACH_ROW


def check_room_to_save(rows: int) -> None:
    """Raises InputError if so many rows would run out of memory before they were saved."""
    cap = memory_cap()
    if cap is not None and rows > most_rows(cap):
        raise InputError(
            f"its {rows:,} rows are past the limit of {most_rows(cap):,} that can be saved within "
            f"this process's {cap / 1e9:.1f} GB of memory. Split the list, or raise the cap "
            "(`ulimit -v`)."
        )

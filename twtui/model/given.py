"""Columns' values that are no attribute of a brief or a case, held so that no name is misspelt."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Self


class Given:
    """The SI values of some columns. Each is an attribute, which is None if it is Unknown.

    `get` and `in` are for a name that is known only as the program runs. A name that is none of
    the `columns` raises KeyError there, and is never taken for Unknown.
    """

    columns: ClassVar[frozenset[str]]

    def __init__(self, values: Mapping[str, Any] | None = None) -> None:
        for name, value in (values or {}).items():
            self._require_column(name)
            if value is not None:
                vars(self)[name] = value

    def get(self, name: str, default: Any = None) -> Any:
        """The value of the column so named, or the default if it is Unknown."""
        self._require_column(name)
        return vars(self).get(name, default)

    def changed(self, **values: Any) -> Self:
        """A copy with these values in place of its own. None makes a column Unknown."""
        return type(self)(vars(self) | values)

    def filled_from(self, other: Self) -> Self:
        """A copy that has the other's value for each column that is Unknown here."""
        return other.changed(**vars(self))

    def _require_column(self, name: str) -> None:
        if name not in self.columns:
            raise KeyError(f"{type(self).__name__} has no column {name!r}")

    def __contains__(self, name: str) -> bool:
        return self.get(name) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen: make a copy with `changed`")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"

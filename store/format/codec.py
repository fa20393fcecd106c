"""The model's dataclasses to stored JSON and back. Their field names are the stored format."""

from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, get_args

from store.folder import Damaged
from twtui.model.entry import Entry
from twtui.model.fields import COLUMNS

T = TypeVar("T")


@cache
def _fields(model: Any) -> tuple[tuple[str, bool], ...]:
    """Each field's name, and whether its numbers are floats."""
    return tuple((field.name, _has_floats(field.type)) for field in fields(model))


def _has_floats(annotation: Any) -> bool:
    return annotation is float or any(map(_has_floats, get_args(annotation)))


def encode(value: Any, floats: bool = False) -> Any:
    """The value as plain JSON data.

    A whole number in a field of `floats` is written as it would be read back, as one of them.
    """
    if value is None or isinstance(value, str | float | bool):
        return value
    if isinstance(value, int):
        return float(value) if floats else value
    if isinstance(value, tuple | list):
        return [encode(item, floats) for item in value]
    if isinstance(value, dict):
        return {name: encode(item, floats) for name, item in value.items()}
    if is_dataclass(value):
        return {n: encode(getattr(value, n), own) for n, own in _fields(type(value))}  # type: ignore[arg-type]
    return value


@cache
def _adapter(model: Any) -> Any:
    from pydantic import TypeAdapter

    return TypeAdapter(model)


def decode(model: type[T], document: Any, path: Path) -> T:
    """The `model` that a stored document holds. Raises Damaged if a field has the wrong type."""
    from pydantic import ValidationError

    try:
        value: T = _adapter(model).validate_python(dict(document))  # type: ignore[arg-type]
    except ValidationError as error:
        first = error.errors()[0]
        raise Damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    return value


def check_entries(entries: tuple[Entry, ...], path: Path) -> None:
    """Raise Damaged if a tag has no rows, or a field that does not exist.

    The types alone rule out neither.
    """
    names = {name for entry in entries for cells in (*entry.rows, entry.adopted) for name in cells}
    names |= {each.field for e in entries for cell in e.left_over for each in cell.possibilities}
    if not entries or not all(entry.rows for entry in entries) or not names.issubset(COLUMNS):
        raise Damaged(path, "its tags are not whole")

"""What every record of the reference tables can do: be read from cells, and written as them."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Self, cast

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from twtui.model.errors import InputError, InvalidEntry, Problem
from twtui.model.text import name_key
from twtui.reference.records.cells import (
    Measured,
    Points,
    Text,
    cell_text,
)

Name = Annotated[Text, Field(min_length=1, max_length=120)]


# The values that no result rests on.
PROSE = frozenset({"meaning", "source"})


class Record(BaseModel):
    """One row of a table. `key` tells it from the others."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    # The table that each value, if it is given, must name a record of.
    refers_to: ClassVar[dict[str, str]] = {}
    # The values that a preview of a new record shows, where all of them would be too long.
    in_brief: ClassVar[tuple[str, ...]] = ()

    @property
    def key(self) -> str:
        """What tells the record from the others of its table: usually its name."""
        return str(self.__dict__["name"])

    @property
    def referred_to_as(self) -> str:
        """What a record of another table calls it: its group, else its key."""
        return str(self.__dict__.get("group") or self.key)

    @property
    def names(self) -> set[str]:
        """Everything that a user may call it, as names are compared."""
        return {name_key(name) for name in (self.key, *self.__dict__.get("aliases", ()))}

    def names_in(self, name: str) -> tuple[str, ...]:
        """The names of other records that one of its values holds."""
        value = getattr(self, name)
        return value if isinstance(value, tuple) else (value,)

    @classmethod
    def _measure(cls, name: str) -> Measured | None:
        field = cls.model_fields[name]
        inner = getattr(field.annotation, "__args__", (None,))[0]
        marks = [*field.metadata, *getattr(inner, "__metadata__", ())]
        return next((mark for mark in marks if isinstance(mark, Measured)), None)

    @classmethod
    def unit_of(cls, name: str) -> str:
        """The unit of one value, for a heading or a form."""
        unit = measure.unit if (measure := cls._measure(name)) else ""
        return f"°C: {unit}" if cls.model_fields[name].annotation == Points else unit

    @classmethod
    def hint_for(cls, name: str) -> str:
        """How one value is written."""
        field, measure = cls.model_fields[name], cls._measure(name)
        hints = [field.description or "", "" if field.is_required() else "May be left empty."]
        if field.annotation == Points:
            hints.insert(0, "Enter opens it as a table. Or type points, as in 20: 138; 200: 129.")
        elif field.annotation == tuple[Text, ...]:
            hints.insert(0, "A list, with ; between its items.")
        elif field.annotation == tuple[float, ...]:
            hints.insert(0, "Sizes, with ; between them.")
        elif measure:
            hints.insert(
                0, f"From {measure.low:g} to {measure.high:.10g} {measure.unit}".rstrip() + "."
            )
        return " ".join(filter(None, hints))

    @classmethod
    def curve_in(cls, name: str, text: str) -> Points:
        """The points in the text, if the value is a curve and they are sound."""
        measure = cls._measure(name)
        with suppress(ValueError):
            if measure and cls.model_fields[name].annotation == Points:
                return measure.check_curve(tuple(measure.read_curve(text)))
        return ()

    @classmethod
    def is_curve(cls, name: str) -> bool:
        """Whether the value so named is a curve against temperature."""
        return bool(cls.model_fields[name].annotation == Points)

    @classmethod
    def fault_in_curve(cls, name: str, text: str) -> str:
        """What is wrong with the text as this curve's points; empty if nothing is."""
        try:
            if measure := cls._measure(name):
                measure.check_curve(tuple(measure.read_curve(text)))
        except ValueError as error:
            return str(error)
        return ""

    @classmethod
    def from_cells(cls, cells: Mapping[str, str]) -> Self:
        """The record that the texts describe. Empty text leaves a value out."""
        return cast(Self, _validated(cls, tuple(cells.items())))

    def cells(self) -> dict[str, str]:
        """Each value as text, by its name: the reverse of `from_cells`."""
        return {name: cell_text(value) for name, value in self}


@lru_cache(maxsize=4096)
def _validated(model: type[Record], cells: tuple[tuple[str, str], ...]) -> Record:
    """The record of these cells. A site's tables are read often, and a record cannot change."""
    try:
        return model.model_validate({name: text.strip() for name, text in cells if text.strip()})
    except ValidationError as error:
        raise InvalidEntry([_problem(each) for each in error.errors()]) from None


def _problem(error: Any) -> Problem:
    cause = error.get("ctx", {}).get("error")
    field = str(error["loc"][0]) if error["loc"] else getattr(cause, "field", "")
    if error["type"] == "missing":
        return Problem(field, "a value is needed.")
    return Problem(field, str(cause) if cause else f"{error['msg'].removeprefix('Input ')}.")


def require(holds: bool, field: str, message: str) -> None:
    """Raise InputError at the field, with the message, unless the condition holds."""
    if not holds:
        raise InputError(message, field)

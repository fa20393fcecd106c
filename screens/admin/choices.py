"""What a value of a record may be chosen from: a few words, or the records of another table."""

from dataclasses import dataclass
from typing import Literal, get_args, get_origin

from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES
from twtui.reference.tables import Tables

# The shop rules whose values name records.
_RULES_REFER_TO = {"default_practice": "practices", "preferred_materials": "materials"}
# The tables whose records are referred to by a name that several share, and the value with it.
_SHARED_NAME = {"series": "series", "ratings": "group"}


def fixed_choices(model: type[Record], name: str) -> list[str]:
    """The few words that the value may be; none if it is free."""
    kind = model.model_fields[name].annotation
    if kind is bool:
        return ["yes", "no"]
    literals = (each for each in (kind, *get_args(kind)) if get_origin(each) is Literal)
    return [word for each in literals for word in get_args(each)]


@dataclass(frozen=True, slots=True)
class RecordLink:
    """The value `name` of a `model`, which names one record of another `table`, or a list."""

    model: type[Record]
    name: str
    table: str
    is_list: bool

    @classmethod
    def of(cls, table: str, cells: dict[str, str], name: str) -> "RecordLink | None":
        """The link that one value of a form is, if it is one."""
        model = TABLES[table]
        if table == "rules":
            other = _RULES_REFER_TO.get(cells["name"]) if name == "value" else None
            return cls(model, name, other, other == "materials") if other else None
        other = model.refers_to.get(name)
        is_list = get_origin(model.model_fields[name].annotation) is tuple
        return cls(model, name, other, is_list) if other else None

    def known(self, tables: Tables) -> list[str]:
        """The names that it may hold."""
        return list(dict.fromkeys(each.referred_to_as for each in tables[self.table].values()))

    def missing(self, text: str, tables: Tables) -> list[str]:
        """The names in the text that the other table lacks."""
        known = self.known(tables)
        return [name for name in self._names_in(text) if name not in known]

    def with_name(self, text: str, name: str) -> str:
        """The text once the name is chosen: a list gains it, and any other value becomes it."""
        if not self.is_list:
            return name
        return text if name in self._names_in(text) else "; ".join((*_items(text), name))

    def new_cells(self, text: str, tables: Tables) -> dict[str, str]:
        """What a new record starts with, if it is to be the one that the text names."""
        missing = next(iter(self.missing(text, tables)), "")
        if shared := _SHARED_NAME.get(self.table):
            return {shared: text.strip()}
        return {"name": missing}

    def _names_in(self, text: str) -> list[str]:
        value = tuple(_items(text)) if self.is_list else " ".join(text.split())
        try:
            names = self.model.model_construct(None, **{self.name: value}).names_in(self.name)
        except ValueError:  # the text is half typed
            return []
        return [name for name in names if name]


def _items(text: str) -> list[str]:
    return [" ".join(each.split()) for each in text.split(";") if each.strip()]

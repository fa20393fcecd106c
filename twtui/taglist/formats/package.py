"""The XML parts of a zipped workbook, and the relationships between them."""

import posixpath
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from twtui.taglist.sheet import check_size

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384


class Relationship(NamedTuple):
    """A relationship: the last word of its type, and the part that it leads to."""

    kind: str
    part: str


class Package:
    """A zip file whose parts are found whatever the case of their names."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive, self._size = archive, 0
        self._parts = {_key(each.filename): each for each in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._parts

    def events(self, part: str, events: tuple[str, ...], place: str = "it") -> Iterator[Any]:
        """The parser's events for one part. All parts that are read share one limit of size."""
        if part not in self:
            raise ValueError(f"it lacks its part {part}")
        entry = self._parts[_key(part)]
        check_size(self._size + entry.file_size, place)
        self._size += entry.file_size
        with self._archive.open(entry) as stream:
            yield from iterparse(stream, events)

    def elements(self, part: str, place: str = "it") -> Iterator[tuple[str, Any]]:
        """Each element as it ends, with its name."""
        for _, element in self.events(part, ("end",), place):
            yield local(element.tag), element

    def links(self, part: str) -> dict[str, Relationship]:
        """The relationships of a part by their ids; those of the whole file for the part ""."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        found = {}
        if listing in self:
            for kind, each in self.elements(listing):
                if kind == "Relationship" and each.get("TargetMode") != "External":
                    target = posixpath.join("/", folder, each.get("Target", "").replace("\\", "/"))
                    found[each.get("Id")] = Relationship(
                        each.get("Type", "").rpartition("/")[2],
                        posixpath.normpath(target).lstrip("/"),
                    )
        return found


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").casefold()


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """An XML name without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Any) -> dict[str, str]:
    """An element's attributes, by their names without namespaces."""
    return {local(name): value for name, value in element.items()}


def children(element: Any) -> dict[str, Any]:
    """An element's children, by their names without namespaces."""
    return {local(each.tag): each for each in element}


def is_on(flag: str | None) -> bool:
    """Whether an XML attribute says true."""
    return flag in ("1", "true")

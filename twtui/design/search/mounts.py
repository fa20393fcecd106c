"""Choosing the connection for a root: its type, size and class."""

import math
from itertools import groupby

from twtui.assessment.fit import SLACK
from twtui.intake.contradictions import MOUNTINGS
from twtui.intake.wells import Mount, stated_mount, stated_mounting
from twtui.model.brief import Brief
from twtui.reference.catalogue import Reference, rated_pressure
from twtui.reference.connections import (
    fitting_of,
    flanges_for,
    largest_root,
    listed_part,
    part_name,
    socket_for,
    threads_for,
)
from twtui.reference.records import Flange, Material, Thread
from twtui.reference.sizes import pipe_section


class Mounts:
    """The mounts that a brief allows, in order of preference, each with its largest root.

    With `as_stated`, nothing is chosen: the mount stays as an existing well has it.
    """

    def __init__(
        self, brief: Brief, material: Material, reference: Reference, *, as_stated: bool = False
    ) -> None:
        self.brief, self.reference = brief, reference
        self.flange_material = reference.all(Material)[brief.flange_material or material.name]
        request, nozzle_bore = brief.connection, brief.installation.nozzle_bore
        self.through_nozzle = (
            math.inf if nozzle_bore is None else nozzle_bore - reference.rules.nozzle_clearance
        )
        self.choices: list[tuple[float, Mount | None]] = []
        if as_stated or (request and (request.unlisted or not self._listed(request.kind))):
            part = listed_part(request, reference)
            if not request or not request.pressure_class or self._is_rated(request.pressure_class):
                self.choices = [(self._largest(part) if part else math.inf, None)]
        else:
            for kind in self._kinds():
                self.choices += self._of_kind(kind)

    def for_root(self, root: float) -> Mount | None:
        if root > self.through_nozzle + SLACK:
            return None
        for largest, mount in self.choices:
            if root <= largest + SLACK:
                if mount is None:
                    return stated_mount(self.brief, root, self.reference)
                return (
                    mount
                    if mount.fitting
                    else Mount(mount.mounting, None, socket_for(root, self.reference))
                )
        return None

    @property
    def largest_root(self) -> float:
        return min(max((largest for largest, _ in self.choices), default=0), self.through_nozzle)

    def _listed(self, kind: str | None) -> bool:
        find = threads_for if kind == "thread" else flanges_for
        return kind == "socket" or bool(find(self.brief.connection, self.reference))

    def _kinds(self) -> list[str]:
        brief, rules = self.brief, self.reference.rules
        if stated := stated_mounting(brief):
            return [kind for kind, mountings in MOUNTINGS.items() if stated in mountings]
        if (
            brief.installation.has_nozzle
            or brief.weld in ("partial", "full")
            or brief.flange_material
        ):
            return ["flange", "socket"]
        skipped = sum(
            brief.highest_pressure > limit + SLACK
            for limit in (rules.thread_pressure, rules.flange_pressure)
        )
        return list(MOUNTINGS)[skipped:]

    def _of_kind(self, kind: str) -> list[tuple[float, Mount | None]]:
        mounting = stated_mounting(self.brief) or MOUNTINGS[kind][0]
        if kind == "socket":
            return [(math.inf, Mount(mounting, None, None))]
        request = self.brief.connection
        parts: list[Thread] | list[Flange] = (
            threads_for(request, self.reference) if kind == "thread" else self._flanges()
        )
        rated = self.reference.has_ratings(self.flange_material) or bool(
            request and request.pressure_class
        )
        return [
            (
                self._largest(part),
                Mount(mounting, part_name(part, rated=rated), fitting_of(part, self.reference)),
            )
            for part in parts
        ]

    def _flanges(self) -> list[Flange]:
        """Of each size, the lowest class that is rated; and no size smaller than the nozzle."""
        rated = [
            f
            for f in flanges_for(self.brief.connection, self.reference)
            if self._is_rated(f.pressure_class)
        ]
        lightest = [next(group) for _, group in groupby(rated, lambda flange: flange.size)]
        nozzle_bore = self.brief.installation.nozzle_bore or 0
        return [flange for flange in lightest if _pipe_outside(flange) > nozzle_bore] or lightest[
            -1:
        ]

    def _is_rated(self, pressure_class: int) -> bool:
        rating = self.reference.rating(self.flange_material, pressure_class)
        if rating is None:
            request = self.brief.connection
            return not self.reference.has_ratings(self.flange_material) or bool(
                request and request.pressure_class
            )
        limits = (
            (rated_pressure(rating, c.design_temperature), c.design_pressure)
            for c in self.brief.cases
        )
        return all(limit is not None and pressure <= limit + SLACK for limit, pressure in limits)

    def _largest(self, part: Thread | Flange) -> float:
        return largest_root(part, self.brief.installation, self.reference)[0]


def _pipe_outside(flange: Flange) -> float:
    bore, wall = pipe_section(flange.size, "80") or (math.inf, 0)
    return bore + 2 * wall

"""Choosing the connection for a root: its type, size and class."""

import math
from dataclasses import replace
from itertools import groupby

from twtui.assessment.fit import SLACK, Metals
from twtui.assessment.practice import (
    is_dissimilar,
    must_be_cleanable,
    smallest_size,
    why_no_thread,
    why_weld_in,
)
from twtui.intake.context import Context
from twtui.intake.wells import Mount, stated_mount, stated_mounting
from twtui.model.brief import Brief
from twtui.model.connection_kinds import ConnectionForm, kind_named, usual_kind
from twtui.model.well import Connection
from twtui.reference.connection_names import named
from twtui.reference.connections import (
    SHOULDER,
    fitting_of,
    largest_root,
    listed_connections,
    nominal_size,
    socket_for,
)
from twtui.reference.records.general import Material
from twtui.reference.sizes import outside_diameter

# No practice names a smallest clamp. A 1 in and a 1-1/2 in one have the same ferrule.
_SMALLEST = {"clamp": 1.5}


class Mounts:
    """The mounts that a brief allows, in order of preference, each with its largest root.

    With `as_stated`, nothing is chosen: the mount stays as an existing well has it. No flange is
    of a lower class than `least_rating`. A practice narrows whatever the brief leaves open.
    """

    def __init__(
        self,
        brief: Brief,
        material: Material,
        context: Context,
        *,
        as_stated: bool = False,
        least_rating: float = 0,
    ) -> None:
        # A stand that the design chose only narrows the mounts that the brief itself allows.
        site, stand = brief.installation, brief.installation.stand
        if stand and not as_stated:
            brief = replace(brief, installation=replace(site, nozzle_height=None, stand=None))
        self.brief, self.context, self.least_rating = brief, context, least_rating
        self.reference = reference = context.reference
        self.practice = context.practice_rules
        self.material, self.flange = (
            material,
            reference.alloy(brief.flange_material or material.name),
        )
        request, nozzle_bore = brief.connection, brief.installation.nozzle_bore
        self.through_nozzle = (
            math.inf if nozzle_bore is None else nozzle_bore - reference.rules.nozzle_clearance
        )
        self._held: dict[tuple[object, ...], bool] = {}
        self.is_new = not as_stated
        self.as_stated = as_stated or bool(request and not self._has_choices(request))
        mounts = (
            [stated_mount(brief, 0, reference)]
            if self.as_stated
            else [mount for form in self._forms() for mount in self._of_form(form)]
        )
        mounts = [mount for mount in mounts if self._holds(mount)]
        if self.practice.has_rules and not self.as_stated:
            mounts = self._customary(mounts)
        if stand and not self.as_stated:
            mounts = [mount for mount in mounts if mount.kind.stand.name == stand]
        self.choices = [(self._largest(mount), mount) for mount in mounts]

    @property
    def is_welded_in(self) -> bool:
        """Whether the first choice is a mount that is welded in."""
        return any(mount.kind.is_welded_in for _, mount in self.choices[:1])

    def for_root(self, root: float) -> Mount | None:
        """The first mount that takes a root of this diameter [m]; None if none does."""
        if root > self.through_nozzle + SLACK:
            return None
        mount = next((mount for largest, mount in self.choices if root <= largest + SLACK), None)
        if mount and self.as_stated:
            stated = stated_mount(self.brief, root, self.reference)
            return replace(stated, weld=self.practice.flange_weld) if self.is_new else stated
        if mount and mount.fitting is None:
            return replace(mount, fitting=socket_for(root, mount.kind, self.reference))
        return mount

    @property
    def largest_root(self) -> float:
        """The thickest root [m] that any of the mounts, and the nozzle, takes."""
        return min(max((largest for largest, _ in self.choices), default=0), self.through_nozzle)

    def _customary(self, mounts: list[Mount]) -> list[Mount]:
        """Those of the practice's sizes. A weld, which changes the material, is never a way up."""
        practice, site = self.practice, self.brief.installation
        usual = [
            replace(mount, weld=practice.flange_weld)
            for mount in mounts
            if mount.connection
            and (nominal_size(mount.connection) or 0)
            >= (smallest_size(mount.kind.form, site, practice) or _SMALLEST.get(mount.kind.form, 0))
        ]
        small = [replace(mount, weld=practice.flange_weld) for mount in mounts if mount.connection]
        return usual or small or mounts

    def _has_choices(self, request: Connection) -> bool:
        if request.unlisted or request.kind is None:
            return False
        listed = listed_connections(request.kind, request, self.reference)
        return not request.size if listed is None else bool(listed)

    def _forms(self) -> list[ConnectionForm]:
        brief, site = self.brief, self.brief.installation
        if stated := stated_mounting(brief):
            return [kind_named(stated).form]
        is_flanged = brief.weld in ("partial", "full") or brief.flange_material
        if is_flanged or site.has_nozzle or brief.support_position:
            return ["flange", "socket"]
        if must_be_cleanable(brief, self.context):
            # No table rates a clamp, so without the user's figure it could not pass.
            return ["clamp"] if brief.rated_pressure else ["socket"]
        welded = why_weld_in(brief, self.context)
        # A flange spares the site a weld between unlike metals.
        if welded and self.practice.has_rules and is_dissimilar(brief, self.material, self.context):
            return ["flange", "socket"]
        barred: dict[ConnectionForm, object] = {
            "thread": why_no_thread(brief, self.context) or (welded and self.practice.has_rules),
            "flange": welded or site.nozzle_height,  # not on a boss
            "socket": None,
        }
        return [form for form, why in barred.items() if not why]

    def _of_form(self, form: ConnectionForm) -> list[Mount]:
        mounting = stated_mounting(self.brief) or usual_kind(form).mounting
        listed = listed_connections(form, self.brief.connection, self.reference)
        if listed is None:
            return [Mount(mounting, None, None)]
        mounts = [Mount(mounting, each, fitting_of(each, self.reference)) for each in listed]
        return self._lightest(mounts) if form == "flange" else mounts

    def _lightest(self, flanges: list[Mount]) -> list[Mount]:
        """Of each size, the lowest class that is rated; and no size smaller than the nozzle."""
        rated = [
            mount
            for mount in flanges
            if mount.connection and (mount.connection.rating or 0) >= self.least_rating
        ]
        lightest = {
            size: self._with_class_if_rated(first)
            for size, group in groupby(rated, lambda mount: nominal_size(mount.connection) or 0)
            if (first := next(filter(self._holds, group), None))
        }
        bore = self.brief.installation.nozzle_bore or 0
        wide = [m for size, m in lightest.items() if (outside_diameter(size) or math.inf) > bore]
        return wide or list(lightest.values())[-1:]

    def _with_class_if_rated(self, mount: Mount) -> Mount:
        """The mount, less its class if the material has no ratings and none was asked for."""
        request, chosen = self.brief.connection, mount.connection
        assert chosen is not None
        if (request and request.rating) or self.reference.has_ratings(
            self.flange, chosen.standard or ""
        ):
            return mount
        return replace(mount, connection=named(replace(chosen, rating=None)))

    def _holds(self, mount: Mount) -> bool:
        """Whether its metals and rating hold in every case. Its size has no part in that."""
        kind, connection = mount.kind, mount.connection
        of_class = kind.rated_by, connection and connection.rating
        if of_class not in self._held:
            metals = Metals(self.material, self.flange, kind, connection, self.brief.rated_pressure)
            self._held[of_class] = metals.hold(self.brief.cases, self.reference)
        return self._held[of_class]

    def _largest(self, mount: Mount) -> float:
        site = self.brief.installation
        largest = mount.connection and largest_root(mount.connection, site, self.reference)
        if not largest:
            return math.inf
        has_shoulder = self.is_new and self.practice.has_rules and mount.kind.is_welded_in
        return largest.diameter - SHOULDER if has_shoulder else largest.diameter

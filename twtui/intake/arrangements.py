"""What a design requires of piping: a nozzle or boss, an elbow, a spool; and a brief so placed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from twtui.intake.context import Context
from twtui.model.brief import Brief, Case, Doubt
from twtui.model.notes import note, phrase
from twtui.model.well import Installation
from twtui.reference.records.practice import metres
from twtui.reference.sizes import read_pipe
from twtui.units.display import Display
from twtui.units.parse import parse

# The columns that say what an arrangement does.
SITE_COLUMNS = ("nozzle_height", "installation", "pipe")


@dataclass(frozen=True, slots=True)
class Arrangement:
    """What is chosen of an installation. `stand` names what has the `height` [m]."""

    stand: str | None = None
    height: float = 0.0
    elbow: bool = False
    spool: str | None = None

    @classmethod
    def of(cls, site: Installation) -> "Arrangement":
        """What a design chose of this installation."""
        height = site.nozzle_height if site.stand else None
        return cls(site.stand, height or 0.0, "installation" in site.specified, site.spool)

    @classmethod
    def read(cls, columns: Mapping[str, str], stand: str) -> "Arrangement":
        """The arrangement that these texts state, for a well that has this stand."""
        height = columns.get("nozzle_height")
        return cls(
            stand if height else None,
            round(parse(height, "length").value, 9) if height else 0.0,
            "installation" in columns,
            columns.get("pipe"),
        )

    def columns(self, show: Display) -> dict[str, str]:
        """The texts that would state it, by column: the reverse of `read`."""
        texts = {
            "nozzle_height": show.exact(self.height, "length") if self.stand else None,
            "installation": "elbow" if self.elbow else None,
            "pipe": self.spool,
        }
        return {name: text for name, text in texts.items() if text}

    def applied_to(self, site: Installation) -> Installation:
        """The installation with what was chosen. What it states itself stays."""
        if site.pipe_bore is None:
            return site
        specified = []
        if self.stand and not site.stand_off_known:
            site = replace(site, stand=self.stand, nozzle_height=self.height, heights=None)
            specified.append("nozzle_height")
        if self.elbow and site.placement == "side":
            site = replace(site, placement="elbow")
            specified.append("installation")
        if self.spool and (spool := read_pipe(self.spool)).bore > (site.pipe_bore or 0):
            site = replace(site, pipe_bore=spool.bore, pipe_wall=spool.wall, spool=self.spool)
            specified.append("pipe")
        return replace(site, specified=tuple(specified))


def arranged(brief: Brief, arrangement: Arrangement, context: Context) -> Brief:
    """The brief with the well so placed, in every reading.

    A nozzle that is not built yet is trusted to place the tip, but not to shield the well.
    """
    if arrangement == Arrangement():
        return brief
    placed = _placed(brief, arrangement)
    site, cases, doubts = placed.installation, brief.cases, placed.doubts
    if site.spool:
        cases += _slowed(cases, (brief.installation.flow_area or 0) / (site.flow_area or math.inf))
    if site.stand:
        doubts += (Doubt(note("doubt_unshielded"), brief.cases, replace(site, unshielded=True)),)
    return with_lagging(replace(placed, cases=cases, doubts=doubts), context)


def with_lagging(brief: Brief, context: Context) -> Brief:
    """The brief of a design with the lagging that its insulation needs, unless one is given."""
    insulation, practice = brief.given.insulation, context.practice_rules
    if not insulation or (brief.lagging is not None and not brief.assumed("lagging")):
        return brief
    site, lagging = brief.installation, insulation
    if practice.has_rules and (height := site.shielded - (site.pipe_wall or 0)) > 0:
        step = metres(practice.length_step) or context.reference.rules.length_step
        beyond = max(insulation * site.slant - height, 0)
        lagging = round(math.ceil(round(beyond / step, 6)) * step, 9)
    said = phrase("Lagging: {it:length}, to clear the insulation.", it=lagging)
    if not lagging:
        said = phrase("Lagging: none, as the well already stands clear of the insulation.")
    notes = (each for each in brief.notes if (each.code, each.field) != ("chosen", "lagging"))
    return replace(brief, lagging=lagging, notes=(*notes, note("chosen", "lagging", choice=said)))


def _placed(brief: Brief, arrangement: Arrangement) -> Brief:
    place = arrangement.applied_to
    return replace(
        brief,
        installation=place(brief.installation),
        doubts=tuple(replace(d, installation=place(d.installation)) for d in brief.doubts),
        variants=tuple(replace(v, brief=_placed(v.brief, arrangement)) for v in brief.variants),
    )


def _slowed(cases: tuple[Case, ...], share: float) -> tuple[Case, ...]:
    """The cases at a spool's own mean velocity, at which the well reads more slowly."""
    return tuple(
        replace(case, name=f"{case.name}, in the spool", velocity=V * share, slowest=None)
        for case in cases
        if (V := case.velocity)
    )

"""The made-up enquiries, and a designed well as columns to check."""

from functools import cache

from tests.published import rows
from twtui import design_well
from twtui.intake.context import Context
from twtui.reference.catalogue import starter_reference

CONTEXT = Context(starter_reference())


BRIEFS = {row["tag"]: row for row in rows("briefs.csv")}


@cache
def designed(tag, method="tw2016"):
    return design_well(method=method, **BRIEFS[tag])


def columns(well):
    """A JSON well as the columns that `check` takes."""
    return {
        name: f"{value!r} m" if isinstance(value, float) else value
        for name, value in well.items()
        if value
    }

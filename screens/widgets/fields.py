"""Form rows for the fields of the catalogue, with each one's reading echoed as it is typed."""

from screens.widgets.form import Row
from twtui.design.assumptions import field_assumes
from twtui.intake.context import Context
from twtui.intake.values import options, reading
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown, sentence
from twtui.units.parse import unit_of


def field_row(name: str, text: str, task: str, context: Context, heading: str = "") -> Row:
    """A form's row for one field, with its unit, its choices and what Unknown assumes."""
    field = FIELDS[name]
    unit = unit_of(text, field.kind) or context.show.symbol(field.kind)
    listed = options(field, context.reference)
    assumed = field_assumes(name, task, context).partition(";")[0]
    row = Row(name, field.label, text, unit, assumed, listed, heading)
    row.kind = field.kind
    row.error = echo(row, context)
    return row


def echo(row: Row, context: Context) -> str:
    """Put the reading in the row's note. Returns why there is none, if the text is bad."""
    row.note = ""
    if is_unknown(row.text):
        return ""
    try:
        read = reading(FIELDS[row.name], row.value, context.reference, context.show)
    except InputError as error:
        return sentence(str(error))
    row.note = "✓" if read in ("", row.value) else f"= {read}"
    return ""

"""A curve as a table of its points, beside its plot."""

from collections.abc import Callable, Iterable

from textual.containers import Horizontal
from textual.content import Content
from textual.widget import Widget

from screens.admin.page import AdminPage
from screens.admin.staging import Staging
from screens.pictures.charts import curve_chart
from screens.runtime.actions import flow
from screens.runtime.theme import BAD, MUTED
from screens.widgets.dialogs import Ask
from screens.widgets.form import Form, Row
from screens.widgets.keys import key
from screens.widgets.lines import Pane
from screens.widgets.text import wrapped
from twtui.model.errors import InputError
from twtui.model.text import sentence
from twtui.reference.records.base import Record
from twtui.reference.records.cells import CELSIUS, cell_text


def curve_lines(
    model: type[Record], name: str, text: str, width: int, height: int
) -> list[Content]:
    """The plot of a value, if it is a curve of two or more sound points."""
    points = model.curve_in(name, text)
    title = f"{sentence(name.replace('_', ' '))} [{_unit(model, name)}] against °C"
    return curve_chart(title, points, width, height) if len(points) > 1 else []


def _unit(model: type[Record], name: str) -> str:
    return model.unit_of(name).removeprefix("°C: ")


class CurveScreen(AdminPage):
    """A curve's points, one row for each temperature, beside their plot.

    `changed` hears the curve's text after every key.
    """

    BINDINGS = [
        key("accept", "Next point"),
        key("add", "Add", "Add a point"),
        key("unknown", "Clear", "Clear this point, which removes it"),
        key("stage", "Done", "Go back to the record"),
    ]
    BAR = ("stage", "add", "unknown", "accept", "back")

    def __init__(
        self, staging: Staging, model: type[Record], row: Row, changed: Callable[[str], object]
    ) -> None:
        super().__init__(staging, f"Curve · {row.name.replace('_', ' ')}")
        self.model, self.value_name, self.changed = model, row.name, changed
        pairs = (point.partition(":") for point in row.text.split(";") if point.strip())
        self._rows = [self._row(at.strip(), value.strip()) for at, _, value in pairs]
        self._plot = Pane(self._plot_lines, classes="side")
        self.form = Form(self._edited, self._plot.redraw, value_width=10)
        self.form.styles.width = 30

    def body(self) -> Iterable[Widget]:
        """The points, and the plot beside them."""
        yield Horizontal(self.form, self._plot)

    def on_mount(self) -> None:
        """Show the curve's points, or one empty point at 20 °C."""
        self.form.fill(self._rows or [self._row("20", "")])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: not those that save or discard all changes."""
        return action not in ("save", "discard", "affected")

    @property
    def text(self) -> str:
        """The curve as its record writes it, without the points that were cleared."""
        return "; ".join(f"{r.name}: {r.text.strip()}" for r in self.form.rows if r.text.strip())

    def _row(self, temperature: str, value: str) -> Row:
        heading = f"  °C{'':8}{_unit(self.model, self.value_name)}"
        return Row(temperature, temperature.ljust(8), value, placeholder="none", heading=heading)

    def _edited(self, row: Row) -> None:
        point = f"{row.name}: {row.text}"
        row.error = self.model.fault_in_curve(self.value_name, point) if row.text.strip() else ""
        self.changed(self.text)
        self._plot.redraw()

    def _plot_lines(self, width: int, height: int) -> list[Content]:
        if self.form.rows and self.form.row.error:
            return wrapped(sentence(self.form.row.error), width, BAD)
        plot = curve_lines(self.model, self.value_name, self.text, width, height)
        fault = self.model.fault_in_curve(self.value_name, self.text)
        return plot or wrapped(sentence(fault) or "The plot needs two points.", width, MUTED)

    def action_accept(self) -> None:
        """Go to the next point, or after the last back to the record."""
        if self.form.on_last:
            self.action_back()
        else:
            self.form.action_move(1)

    def action_unknown(self) -> None:
        """Clear this point, which removes it."""
        self.form.set_text(self.form.row, "")

    def action_stage(self) -> None:
        """Go back to the record, which has the curve already."""
        self.action_back()

    @flow
    async def action_add(self) -> None:
        """Ask for a temperature, and add a point at it."""

        async def check(values: dict[str, str]) -> None:
            _celsius(values["at"])

        if values := await self.app.ask(Ask("Add a point", "", [Row("at", "At, in °C")], check)):
            at = _celsius(values["at"])
            rows = {_place(row): row for row in self.form.rows}
            row = rows.setdefault(at, self._row(cell_text(at), ""))
            self.form.fill([rows[each] for each in sorted(rows)], row.name)


def _celsius(text: str) -> float:
    try:
        return float(CELSIUS.check(CELSIUS.read(text)))
    except ValueError as error:
        raise InputError(str(error)) from None


def _place(row: Row) -> float:
    """A row's temperature, for sorting. One that cannot be read goes last."""
    try:
        return _celsius(row.name)
    except InputError:
        return float(10_000 + id(row))

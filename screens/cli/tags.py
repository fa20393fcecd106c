"""`check`, `design` and `template`: the commands on tag lists."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from screens.cli import UNUSABLE, output
from screens.cli.edits import Edits, Fill, Only, Set
from screens.cli.options import (
    OUT_HELP,
    DataDir,
    Details,
    Drawings,
    Format,
    FormatOption,
    Quotation,
    UnitsOption,
    folder_of,
)
from screens.cli.reference import remember_mapping
from store.capacity import check_room_to_save
from store.folder import DataFolder, StoreError, user_name
from twtui.model.errors import InputError
from twtui.model.methods import METHOD_TITLES
from twtui.model.order import Header, Order
from twtui.model.text import listed, quoted
from twtui.orders import workers
from twtui.orders.memory import prepare_for_long_lists
from twtui.reference.fluids import coolprop

if TYPE_CHECKING:
    from twtui.intake.context import Context
    from twtui.model.entry import Entry, Task
    from twtui.orders.problems import SharedProblem
    from twtui.reference.catalogue import Reference
    from twtui.taglist.read import TagList

Method = StrEnum("Method", [*METHOD_TITLES, "all"])  # type: ignore[misc]
_LEAST_CELLS_OF_A_TAG = 4
# A file of this size has some hundreds of tags.
_LONG_LIST_BYTES = 30_000

File = Annotated[
    Path,
    typer.Argument(
        help="A tag list: CSV, TSV, xlsx, xls, ods or PDF; - for standard input.",
        allow_dash=True,
        readable=False,
    ),
]
MethodOption = Annotated[
    Method | None,
    typer.Option("--method", help="Default: the shop's, tw2016. all sets them side by side."),
]
Out = Annotated[Path | None, typer.Option("-o", "--output", help=OUT_HELP)]
Save = Annotated[bool, typer.Option("--save", help="Save the result as a new order.")]
CustomerOption = Annotated[
    str, typer.Option("--customer", help="The order's customer, who may have a discount.")
]
CustomerOrder = Annotated[
    str, typer.Option("--customer-order", help="The customer's order number.")
]
WorksNumber = Annotated[str, typer.Option("--works-number", help="Your own job number.")]
Map = Annotated[
    list[str] | None,
    typer.Option(
        "--map",
        help=(
            "Read a column as a field: 'Heading=field', 'column 3=length [in]', or "
            "'Heading=' to set it aside."
        ),
    ),
]
With = Annotated[
    list[Path] | None,
    typer.Option(
        "--with",
        help="Join a line list, a stream table or another list of the same tags. Repeatable.",
        readable=False,
    ),
]
Accept = Annotated[
    bool, typer.Option("--accept", help="Confirm the guesses about the sheet that are shown.")
]
PracticeOption = Annotated[
    str | None,
    typer.Option(
        "--practice",
        help="metric, inch, minimal or one of the site's. Default: the customer's, else the "
        "site's. `check` holds wells to a practice that is named or binding.",
    ),
]


def run(
    context: typer.Context,
    file: File,
    joined: With = None,
    method: MethodOption = None,
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    out: Out = None,
    fix: Annotated[
        bool, typer.Option("--fix", help="check: add remedies to the wells that fail.")
    ] = False,
    save: Save = False,
    customer: CustomerOption = "",
    customer_order: CustomerOrder = "",
    works_number: WorksNumber = "",
    project: Annotated[str, typer.Option("--project", help="Printed on the documents.")] = "",
    document_number: Annotated[
        str, typer.Option("--document-number", help="Printed on the documents.")
    ] = "",
    practice: PracticeOption = None,
    fewest: Annotated[
        bool, typer.Option("--fewest-types", help="design: use as few different shanks as will do.")
    ] = False,
    sets: Set = None,
    fills: Fill = None,
    only: Only = None,
    mappings: Map = None,
    accept: Accept = False,
    remember: Annotated[
        bool,
        typer.Option(
            "--remember",
            help="Keep each --map, and the guesses that --accept confirms, for --customer or "
            "else the site.",
        ),
    ] = False,
    details: Details = False,
    quotation: Quotation = False,
    drawings: Drawings = False,
    data_dir: DataDir = None,
) -> None:
    """Run `check` or `design`, which differ only in the task that their entries get."""
    task: Task = "design" if context.info_name == "design" else "check"
    prepare_for_long_lists()
    _start_processes(file, joined or [], task)
    from store.reference import ReferenceStore
    from twtui.intake.context import Context
    from twtui.orders.problems import shared_problems

    if save and method == "all":
        raise InputError("An order has one method. Choose one, or leave out --save.")
    _check_output(out, file, joined or [], quotation=quotation, drawings=drawings)
    folder = folder_of(context, data_dir)
    reference = ReferenceStore(folder).load(seed=save).reference
    if fewest and task != "design":
        raise InputError("--fewest-types chooses among designs, so it goes with `twtui design`.")
    reference.practice_for(customer, practice)
    edits = Edits.read(sets, fills, only, reference)
    found = read_list(
        file,
        task,
        mappings or [],
        reference,
        customer,
        accept=accept,
        joined=joined or [],
        to_save=save,
    )
    entries = edits.made_to(found.entries)
    _tell_missing(found.missing, entries)
    if remember:
        remember_mapping(folder, _mapping(mappings or []), customer, found.reading)
    show = output.display(units, reference.rules.default_units)
    chosen = reference.rules.default_method if method in (None, "all") else str(method)
    header = Header(
        *(
            text.encode(errors="replace").decode()
            for text in (customer, customer_order, works_number, project, document_number)
        )
    )
    within = Context(reference, chosen, show).for_customer(customer, practice)
    order = solved(header, entries, within, fix=fix, fewest=fewest, every_method=method == "all")
    order = replace(order, reading=found.reading)
    status = {"pass": 0, "error": UNUSABLE}.get(order.verdict, 1)
    problems = shared_problems(order.entries, order.results, within)
    # The table lists them too, and one reader need not see them twice.
    is_table = output_format is Format.table and not details and method != "all"
    if not (is_table and output.is_one_stream()):
        tell_problems(problems)
    if save:
        order = _save(order, folder)
        status = status if order.stamp else UNUSABLE
    try:
        output.emit_order(order, output_format, show, details=details, problems=problems)
    finally:
        if out:
            kinds = {"quotation": quotation, "drawings": drawings, "details": details}
            output.export_order(order, out, show, folder, **kinds)
    raise typer.Exit(status)


def template(
    out: Annotated[
        Path | None,
        typer.Option("-o", "--output", help="A .csv or .xlsx file. Default: standard output."),
    ] = None,
    design: Annotated[
        bool, typer.Option("--design", help="The columns for `design`, not for `check`.")
    ] = False,
    units: UnitsOption = None,
) -> None:
    """Write an empty tag list to fill in."""
    from twtui.reports import spreadsheet, workbook
    from twtui.reports.export import write_file

    rows = spreadsheet.template_rows("design" if design else "check", output.display(units))
    if out is None:
        output.emit_data(spreadsheet.to_csv(rows))
        return
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{out}: the name must end in .csv or .xlsx.")
    if out.exists():
        raise InputError(f"{out} exists, and may be a filled-in list. Choose another name.")
    is_csv = out.suffix.lower() == ".csv"
    write_file(out, spreadsheet.csv_file(rows) if is_csv else workbook.xlsx_file(rows))
    output.announce([out])


def _start_processes(file: Path, joined: list[Path], task: "Task") -> None:
    """Start the processes that the work will probably need, so that they load while it is read."""
    if not any(map(_may_name_fluids, (file, *joined))):
        return
    coolprop.start()
    with suppress(OSError, ValueError):
        if file.stat().st_size >= _LONG_LIST_BYTES:
            designer = ["twtui.design.synthesis"] if task == "design" else []
            workers.start_early("twtui.orders.solve_batch", *designer)


def _may_name_fluids(file: Path) -> bool:
    """Whether the file is a workbook, or has such a heading near its start."""
    with suppress(OSError, ValueError):
        if file.is_file():
            with file.open("rb") as stream:
                start = stream.read(4096).lower()
            return start.startswith(b"pk") or b"fluid" in start or b"medium" in start
    return False


def _check_output(
    out: Path | None, source: Path, joined: list[Path], *, quotation: bool, drawings: bool
) -> None:
    if out is None:
        if quotation or drawings:
            flag = "--quotation" if quotation else "--drawings"
            raise InputError(f"{flag} needs a file: add -o NAME.pdf.")
        return
    from twtui.reports.export import check_ending

    check_ending(out, quotation=quotation, drawings=drawings)
    if out.exists() and source.exists() and out.samefile(source):
        raise InputError(f"{out} is the tag list itself. Choose another name for the results.")
    if out.exists() and any(each.exists() and out.samefile(each) for each in joined):
        raise InputError(f"{out} is joined to the tag list. Choose another name.")


def _mapping(texts: list[str]) -> dict[str, str]:
    if bad := [text for text in texts if "=" not in text]:
        raise InputError(f"--map {quoted(bad[0])} should read 'Heading=field'.")
    return {heading: field for heading, _, field in (text.rpartition("=") for text in texts)}


def read_list(
    file: Path,
    task: "Task",
    mappings: list[str],
    reference: "Reference",
    customer: str,
    *,
    accept: bool,
    joined: Sequence[Path] = (),
    to_save: bool = False,
) -> "TagList":
    """The file's tags, with any `joined` documents. What was guessed or left out is told."""
    from twtui.reports.reading import messages
    from twtui.taglist.read import load, load_joined, read_tag_list

    mapping, piped = _mapping(mappings), str(file) == "-"
    name, documents = "standard input" if piped else file.name, load_joined(joined, file)
    try:
        sheets = load(sys.stdin.buffer if piped else file)
        if to_save:
            # Reading the tags of so long a list would take a minute, so its rows are counted.
            rows = (cells for sheet in sheets if not sheet.hidden for cells in sheet.rows.values())
            filled = sum(len(cells) >= _LEAST_CELLS_OF_A_TAG for cells in rows)
            check_room_to_save(filled - 1)  # less the headings
        tag_list = read_tag_list(
            sheets, task, mapping, reference, customer, name=name, joined=documents
        )
    except InputError as error:
        raise InputError(f"{'standard input' if piped else file}: {error}") from None
    tag_list = tag_list.confirmed(user_name()) if accept else tag_list
    for message in (*tag_list.left_out, *messages(tag_list.reading)):
        output.tell_wrapped(message)
    return tag_list


def tell_problems(problems: list["SharedProblem"]) -> None:
    """Tell each problem of an order's input, with the flag that mends it."""
    for problem in problems:
        output.tell(f"{problem} {problem.remedy}".strip())


def _tell_missing(names: list[str], entries: list["Entry"]) -> None:
    """Tell of the fields that no column gives. A dimension is told of as a problem."""
    from twtui.intake.wells import DIMENSIONS

    blank = [name for name in names if name not in DIMENSIONS and not entries[0].text(name)]
    if blank:
        output.tell_wrapped(
            f"No column gives {listed(blank)}. Name one with --map 'Heading={blank[0]}', or give "
            f"a value with --fill '{blank[0]}=…'."
        )


def solved(
    header: Header,
    entries: list["Entry"],
    context: "Context",
    *,
    fix: bool = False,
    fewest: bool = False,
    every_method: bool = False,
) -> Order:
    """An unsaved order of these entries, worked out under a progress bar."""
    from twtui.orders.comparison import compared
    from twtui.orders.provenance import make_order
    from twtui.orders.solve import solve

    with output.progress_bar("Calculating", len(entries)) as advance:
        results = solve(entries, context, fix=fix, progress=advance)
        found = None
        if fewest:
            from twtui.orders.fewest_types import fewest_types

            found = fewest_types(entries, results, context, advance)
            entries, results = found.entries, found.results
        order = make_order(header, entries, results, context)
        order = compared(order, context, advance, fix=fix) if every_method else order
    if found:
        output.tell(str(found))
    return order


def _save(order: Order, folder: DataFolder) -> Order:
    """The saved order; or, so that the results are still shown, the unsaved one."""
    from store.orders import Orders

    try:
        saved = Orders(folder).create(order)
    except StoreError as error:
        output.tell(f"twtui: not saved. {error}")
        return order
    assert saved.stamp is not None
    output.tell(f"Saved as order {saved.stamp.number}.")
    return saved

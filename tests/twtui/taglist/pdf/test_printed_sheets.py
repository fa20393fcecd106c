"""A sheet's print gives what the sheet gives, or says that it cannot: never another number."""

import csv
import io
import random
from collections import Counter

import pytest

from tests.twtui.taglist.pdf.printer import ALIGNMENTS, RULINGS, PrintStyle, list_of, printed
from twtui.model.errors import InputError

# Each column's headings, unit and values. A blank is an empty cell.
COLUMNS = (
    (("Service", "Description"), "", ("Cooler outlet", "Feed", "Reflux to column", "")),
    (("Material", "Well material"), "", ("316", "316L", "A105", "Monel 400")),
    (("Root diameter", "Root dia"), "mm", ("25", "26.5", "30", "32")),
    (("Tip diameter", "Tip dia"), "mm", ("16", "19", "22.2")),
    (("Bore", "Bore diameter"), "mm", ("6.6", "7", "9.8")),
    (("Insertion length", "Unsupported length"), "mm", ("75", "150", "225", "400", "1050")),
    (("Tip thickness",), "mm", ("4", "5", "6.35")),
    (("Fluid", "Medium"), "", ("water", "steam", "air", "nitrogen")),
    (("Operating temperature", "Temperature"), "°C", ("-20", "8", "60", "185.5", "410")),
    (("Operating pressure", "Pressure"), "barg", ("0.5", "5", "42", "110")),
    (("Design pressure",), "barg", ("120", "150", "", "")),
    (("Density",), "kg/m3", ("1.2", "48", "998", "", "")),
    (("Velocity", "Max velocity"), "m/s", ("0.8", "3", "12.5", "45")),
)


def random_sheet(chance, tags):
    """Headings, units and a row for each tag."""
    columns = [each for each in COLUMNS if "" not in each[2] or chance.random() < 0.7]
    if chance.random() < 0.5:
        chance.shuffle(columns)
    headings = ["Tag", *(chance.choice(names) for names, _, _ in columns)]
    units = ["", *(unit for _, unit, _ in columns)]
    rows = [[f"TW-{101 + n}", *(chance.choice(c[2]) for c in columns)] for n in range(tags)]
    return headings, units, rows


def with_units(headings, units):
    return [
        f"{name} [{unit}]" if unit else name for name, unit in zip(headings, units, strict=True)
    ]


def random_style(chance, **fixed):
    style = {
        "ruling": chance.choice((*RULINGS, "grid", "none")),
        "values": chance.choice((*ALIGNMENTS, "by kind", "by kind")),
        "headings": chance.choice(("left", "centre")),
        "upright": chance.choice(("top", "middle", "bottom")),
        "page_angle": chance.choice((0, 0, 0, 0, 90, 180, 270)),
        "font": chance.choice(("Helvetica", "Times-Roman", "Courier")),
        "size": chance.choice((4, 7, 10)),
        "slack": chance.choice((0, 4, 15, 40)),
        "footer": chance.random() < 0.5,
    }
    return PrintStyle(**style | fixed)


def random_list(chance):
    """The rows of a list, and their print."""
    headings, units, rows = random_sheet(chance, chance.randint(1, 7))
    top = chance.choice(([headings, units], [with_units(headings, units)]))
    style = random_style(
        chance,
        heading_rows=len(top),
        wraps=chance.random() < 0.5,
        heading_angle=chance.choice((0, 0, 0, 90)) if len(top) == 1 else 0,
        rows=chance.choice((3, 100)),
        columns=chance.choice((7, 100, 100)),
        keys=chance.choice((0, 1)),
        repeats_headings=chance.random() < 0.5,
        down_first=chance.random() < 0.5,
    )
    return [*top, *rows], printed([[*top, *rows]], style), style


def random_forms(chance):
    """The rows of a list, and the print of a form for each of its tags."""
    headings, units, rows = random_sheet(chance, chance.randint(1, 2))
    labels, blocks = with_units(headings, units), chance.choice((1, 2, 3))
    has_unit_cells, colon = chance.random() < 0.5, chance.choice(("", ":"))
    forms = []
    for row in rows:
        items = [
            [name + colon, value, unit] if has_unit_cells else [name + colon, f"{value} {unit}"]
            for name, value, unit in zip(headings, row, units, strict=True)
            if value
        ]
        items = [[cell.strip() for cell in item] for item in items]
        height = -(-len(items) // blocks)
        forms.append([[cell for item in items[n::height] for cell in item] for n in range(height)])
    style = random_style(chance, heading_rows=0, values=chance.choice(("left", "by kind")))
    return [labels, *rows], printed(forms, style), style


def outcome(rows, pdf):
    """`same`, `refused` or `doubted`; or else the texts that were read."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    wanted = {entry.tag: entry.rows for entry in list_of(text.getvalue().encode()).entries}
    try:
        entries = list_of(pdf).entries
    except InputError:
        return "refused"
    if {entry.tag: entry.rows for entry in entries} == wanted:
        return "same"
    others = [entry for entry in entries if entry.rows != wanted.get(entry.tag)]
    if others and all(any(cell.obstacle for cell in entry.left_over) for entry in others):
        return "doubted"
    return str([entry.rows for entry in others] or [entry.tag for entry in entries])


@pytest.mark.parametrize("make", [random_list, random_forms])
def test_a_print_gives_the_sheets_values_or_says_that_it_cannot(make):
    outcomes = Counter()
    for seed in range(25):
        rows, pdf, style = make(random.Random(seed))
        found = outcome(rows, pdf)
        assert found in ("same", "refused", "doubted"), (seed, style)
        outcomes[found] += 1
    assert outcomes["same"] >= 23, outcomes

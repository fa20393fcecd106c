"""One tag list, written in every layout with headings varied, always gives the clean results."""

import csv
import io
import tracemalloc
from functools import cache

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from tests.published import CASES
from tests.twtui.taglist.files import CLEAN, HEAD, ROWS, delimited, ods, read, results, xls, xlsx
from twtui.intake.context import Context
from twtui.model.errors import InputError
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference

# The ways to write each word of a heading, its symbol, its unit, and two tags' values.
COLUMNS = {
    "tag": ([["Tag"], ["No.", "Number", "#", ""]], "", "", "TW-1", "TW-2"),
    "material": ([["Material", "Matl", "Werkstoff"]], "", "", "316L", "A105"),
    "root_diameter": ([["Root", "Base"], ["Diameter", "Dia.", "OD", "Ø"]], "A", "mm", 25, 22),
    "tip_diameter": ([["Tip"], ["Diameter", "Diam", "O.D."]], "B", "mm", 19, 16),
    "bore": ([["Bore"], ["Dia", ""]], "d", "mm", 6.6, 7),
    "length": ([["Insertion", "Unsupported", "Ins."], ["Length", "Lgth"]], "U", "mm", 200, 330),
    "tip_thickness": ([["Tip"], ["Thickness", "Thk"]], "t", "mm", 5, 4.5),
    "connection": (
        [["Process", "Proc."], ["Connection", "Conn."]],
        "",
        "",
        "1.5in 150# RF",
        "1 NPT",
    ),
    "fluid": ([["Fluid", "Medium", "Process Fluid"]], "", "", "water", "nitrogen"),
    "temperature": ([["Operating", "Oper.", "Op."], ["Temperature", "Temp."]], "T", "°C", 60, 120),
    "design_temperature": ([["Design", "Des."], ["Temperature", "Temp"]], "", "°C", 100, 200),
    "pressure": ([["Operating", "Working"], ["Pressure", "Press."]], "P", "barg", 6, 30),
    "design_pressure": ([["Design", "Des."], ["Pressure", "Press"]], "", "barg", 12, 45),
    "velocity": ([["Fluid", "Flow", ""], ["Velocity", "Vel."]], "V", "m/s", 2.5, 18),
}
UNITS = [each[2] for each in COLUMNS.values()]
TAGS = [[each[n] for each in COLUMNS.values()] for n in (3, 4)]


@st.composite
def headings(draw):
    """Each as its words, in some order, and its symbol."""
    found = []
    for choices, symbol, *_ in COLUMNS.values():
        words = [word for each in choices if (word := draw(st.sampled_from(each)))]
        turned = words[::-1] if draw(st.booleans()) and words[0] != "Tag" else words
        found.append((turned, f" ({symbol})" if symbol and draw(st.booleans()) else ""))
    return found


def whole(heads, style="{} [{}]"):
    names = [" ".join(words) + symbol for words, symbol in heads]
    return [
        style.format(name, unit) if unit else name for name, unit in zip(names, UNITS, strict=True)
    ]


def bare(heads):
    return whole(heads, "{}")


def two_rows(heads):
    stacked = [
        (w[0], " ".join(w[1:]) + s) if len(w) > 1 and u else (" ".join(w) + s, "")
        for (w, s), u in zip(heads, UNITS, strict=True)
    ]
    return [[[top for top, _ in stacked], [under for _, under in stacked], UNITS, *TAGS]]


def unit_columns(heads):
    def beside(cells, units):
        return [
            x
            for cell, unit, has in zip(cells, units, UNITS, strict=True)
            for x in ([cell, unit] if has else [cell])
        ]

    return [[beside(bare(heads), ["Unit"] * len(UNITS)), *(beside(tag, UNITS) for tag in TAGS)]]


def two_blocks(heads):
    def form(tag):
        items = list(zip(bare(heads), tag, UNITS, strict=True))
        return [["Thermowell data sheet"], *([n, *items[n], "", *items[n + 7]] for n in range(7))]

    return [form(tag) for tag in TAGS]


LAYOUTS = {
    "table": lambda heads: [[whole(heads, "{} ({})"), *TAGS]],
    "units row": lambda heads: [[["Enquiry 17"], [], bare(heads), UNITS, *TAGS]],
    "two rows": two_rows,
    "unit columns": unit_columns,
    "repeated": lambda heads: [
        [bare(heads), UNITS, TAGS[0], ["Page 2 of 2"], bare(heads), UNITS, TAGS[1]]
    ],
    "titles and notes": lambda heads: [
        [
            whole(heads),
            ["Cooling water"],
            TAGS[0],
            ["Unit 200"],
            TAGS[1],
            ["Total", "", "", "", "", 530],
            ["Notes"],
            [1, "All wells to NACE."],
        ]
    ],
    "a sheet each": lambda heads: [
        [["Cover"], ["Project", "X"]],
        *([whole(heads), tag] for tag in TAGS),
    ],
    "tag per column": lambda heads: [list(zip(whole(heads), *TAGS, strict=True))],
    "tag per column, units": lambda heads: [
        [["Data sheet"], *zip(bare(heads), UNITS, *TAGS, strict=True)]
    ],
    "tag per column, units last": lambda heads: [list(zip(bare(heads), *TAGS, UNITS, strict=True))],
    "form": lambda heads: [list(zip(whole(heads, "{}, {}"), tag, strict=True)) for tag in TAGS],
    "form, units": lambda heads: [list(zip(bare(heads), UNITS, tag, strict=True)) for tag in TAGS],
    "form, two blocks": two_blocks,
}


def as_csv(rows):
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue()


def essence(found):
    return [(each.tag, each.verdict, each.well, each.cases) for each in found]


@cache
def clean_results():
    return results(
        as_csv([[f"{n} [{u}]" if u else n for n, u in zip(COLUMNS, UNITS, strict=True)], *TAGS])
    )


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=25)
@given(headings(), st.sampled_from([xlsx, as_csv, xls, ods]))
def test_every_layout_gives_the_clean_results(layout, heads, write):
    clean = clean_results()
    assert [each.verdict for each in clean] == ["pass", "fail"]
    sheets = [
        [[cell or None if write is xlsx else cell for cell in row] for row in rows]
        for rows in LAYOUTS[layout](heads)
    ]
    assert essence(results((xlsx if len(sheets) > 1 else write)(*sheets))) == essence(clean)


def edited(change, *sheets):
    book, stream = (
        openpyxl.load_workbook(io.BytesIO(xlsx(*sheets or [[HEAD, *ROWS]]))),
        io.BytesIO(),
    )
    change(book)
    book.save(stream)
    return stream.getvalue()


def test_a_value_that_was_corrected_in_its_cell():
    def correct(book):
        book.active["J2"] = CellRichText(TextBlock(InlineFont(strike=True), "3.5"), " 35")

    assert read(edited(correct)).entries[0].text("velocity") == "35 m/s"


def test_a_struck_value_is_not_used_and_its_tag_does_not_pass():
    data = edited(lambda book: setattr(book.active["I2"], "font", Font(strike=True)))
    assert results(data)[0].verdict == "review" and read(data).entries[0].left_over


def last_result(data):
    entries = read(data).confirmed("user").entries
    return solve(entries, Context(starter_reference()))[-1]


WELL = ROWS[0]
LINES = list(zip(HEAD, WELL, strict=True))
# Each way in which a layout moves a value or cuts it out of its cell, with the cell to strike.
MOVED = {
    "a pair": (
        [[*HEAD[:2], "Root / tip dia [mm]", *HEAD[4:]], [*WELL[:2], "25/19", *WELL[4:]]],
        "C2",
    ),
    "a form": (LINES, "B10"),
    "a label and its value": ([[f"{label}: {value}"] for label, value in LINES], "A10"),
    "a colon before the value": ([[label, f": {value}"] for label, value in LINES], "B10"),
    "tags across": ([*zip(HEAD, ["TW-0", *WELL[1:]], WELL, strict=True)], "C10"),
    "a ditto mark": ([HEAD, WELL, ["TW-2", *WELL[1:9], '"', WELL[10]]], "J2"),
}


@pytest.mark.parametrize(("rows", "place"), MOVED.values(), ids=MOVED)
def test_a_value_stays_struck_wherever_its_layout_takes_it(rows, place):
    struck = edited(lambda book: setattr(book.active[place], "font", Font(strike=True)), rows)
    assert last_result(xlsx(rows)).verdict == "pass"
    assert last_result(struck).verdict in ("review", "error")


OVER_UNITS = [
    [each.partition(" [")[0] for each in HEAD],
    [each.partition("[")[2][:-1] for each in HEAD],
]
# Each place in which a layout says what the velocity's figure means, with the cell to strike.
MEANINGS = {
    "a heading": ([HEAD, WELL], "J1"),
    "a row of units": ([*OVER_UNITS, WELL], "J2"),
    "a column of units": (
        [[*HEAD[:9], "velocity", "unit", HEAD[10]], [*WELL[:10], "m/s", WELL[10]]],
        "K2",
    ),
    "a form's label": (LINES, "A10"),
    "a form's unit": ([*zip(OVER_UNITS[0], WELL, OVER_UNITS[1], strict=True)], "C10"),
    "tags across": (MOVED["tags across"][0], "A10"),
}


@pytest.mark.parametrize(("rows", "place"), MEANINGS.values(), ids=MEANINGS)
def test_a_value_whose_heading_or_unit_is_struck_does_not_pass(rows, place):
    struck = edited(lambda book: setattr(book.active[place], "font", Font(strike=True)), rows)
    assert last_result(xlsx(rows)).verdict == "pass"
    assert last_result(struck).verdict == "review"
    (reason,) = last_result(struck).reasons
    assert "velocity" in reason.values["column"] and "struck through" in reason.values["cause"]


def test_what_is_left_out_is_listed_once():
    notes = read((CASES / "sheets/notes-below.xlsx").read_bytes()).left_out
    assert len(notes) == 1 and "rows 5 ('Notes:'), 6" in notes[0]
    assert (
        "struck through: row 3 ('TW-2')"
        in read((CASES / "sheets/struck-row.xlsx").read_bytes()).left_out[0]
    )


def test_a_hidden_sheet_with_tags_is_named():
    data = edited(
        lambda book: setattr(book.worksheets[1], "sheet_state", "hidden"),
        [HEAD, ROWS[0]],
        [HEAD, ROWS[1]],
    )
    assert len(read(data).entries) == 1 and "holds tags, but is hidden" in read(data).left_out[0]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (lambda: xlsx([HEAD, ROWS[0]], [HEAD, ROWS[0]]), "several_sheets"),
        (lambda: delimited([HEAD, ROWS[0], ROWS[0]]), "repeated_tag"),
        (
            lambda: edited(
                lambda book: setattr(book.active.column_dimensions["J"], "hidden", True)
            ),
            "hidden_column",
        ),
        (lambda: CLEAN.replace("3.5", "3.5 (Note 2)"), "footnote"),
        (lambda: CLEAN.replace("3.5", "3.5*"), "footnote"),
        (lambda: delimited([[*HEAD, "Design pressure"], [*ROWS[0], "By vendor"]]), "on_hold"),
        (lambda: delimited([[*HEAD, "Quality"], [*ROWS[0], "QL-2"]]), "other_content"),
    ],
    ids=range(7),
)
def test_what_is_used_with_a_note(data, code):
    result = results(data())[0]
    assert result.verdict == "pass" and code in {note.code for note in result.notes}


def test_ditto_marks_copy_and_another_well_is_another_tag():
    rows = [[*HEAD, "case"], [*ROWS[0], "a"], [*['"'] * 9, 1, '"', "b"], ["", *ROWS[1][1:], "c"]]
    first, second = read(as_csv(rows)).entries
    assert [row["velocity"] for row in first.rows] == ["3.5 m/s", "1 m/s"]
    assert first.rows[1]["density"] == "970 kg/m³" and second.text("length") == "400 mm"


def test_a_form_with_sections_and_cases_across():
    (entry,) = read(as_csv([
        ["Tag No.: TE-7"], ["Process data", "", "Min", "Normal", "Max"],
        ["Fluid", "", "Gas"], ["Pressure", "barg", 5, 8, 9], ["Flow rate", "m/s", 1, 2, 3],
        ["Design conditions"], ["Pressure", "barg", 40], ["Temperature", "°C", "AMB/200"],
        ["Sensor"], ["Length", "mm", 300], ["Material", "", "Alloy 600"],
        ["Thermowell"], ["Length", "mm", 200], ["Material", "", "SS-316L"],
        ["Nozzle"], ["Height", "mm", 150],
    ])).entries  # fmt: skip
    assert [(row["pressure"], row["velocity"]) for row in entry.rows][::2] == [
        ("5 barg", "1 m/s"),
        ("9 barg", "3 m/s"),
    ]
    found = [
        entry.text(n)
        for n in ("tag", "design_pressure", "length", "material", "nozzle_height", "fluid")
    ]
    assert (
        found == ["TE-7", "40 barg", "200 mm", "SS-316L", "150 mm", "Gas"] and not entry.left_over
    )


@pytest.mark.parametrize(
    ("heads", "cells", "field", "text"),
    [
        ("Flange size [in],Flange rating,Facing", "1.5,300,RF", "connection", '1.5" class 300 RF'),
        ("Connection size,PN", "DN 50,40", "connection", "DN 50 PN 40"),
        ("Line size [in],Sch.", "8,XS", "pipe", '8" sch XS'),
        ("Pipe OD [mm],Pipe wall [mm]", "219.1,8.18", "pipe", "219.1 mm x 8.18 mm"),
        ("Immersion length [mm],Bore", "200,7 mm", "length", "200 mm"),
        ("Immersion length [mm],Nozzle height", "200,150 mm", "length", "200 mm"),
    ],
)
def test_values_in_several_columns(heads, cells, field, text):
    assert read(f"tag,{heads}\nA,{cells}").entries[0].text(field) == text


def test_a_layout_that_is_not_understood_is_one_message():
    with pytest.raises(InputError, match="layout is not understood"):
        read("Tag,Bore,Material,Velocity\nLength,200\nFluid,water")


def test_memory_follows_the_cells_in_use():
    tracemalloc.start()
    tag_list = read((CASES / "sheets/one-far-cell.xlsx").read_bytes())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [entry.tag for entry in tag_list.entries] == ["TW-1"] and peak < 50e6

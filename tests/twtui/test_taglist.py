"""Each form of a tag list gives the same result as the clean file."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from tests.published import CASES
from twtui.intake.context import Context
from twtui.model.errors import InputError
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.taglist.headings import Meaning, read_heading
from twtui.taglist.read import load, read_tag_list

HEAD = [
    "tag",
    "material",
    "root_diameter [mm]",
    "tip_diameter [mm]",
    "bore [mm]",
    "length [mm]",
    "tip_thickness [mm]",
    "temperature [°C]",
    "pressure [barg]",
    "velocity [m/s]",
    "density [kg/m³]",
]
ROWS = [
    ["TW-1", 316, 25, 19, 6.6, 200, 5, 80, 10, 3.5, 970],
    ["TW-2", 1.4571, 25, 19, 6.6, 400, 5, -20, 10, 9, 970],
]
NAMES = [heading.partition(" ")[0] for heading in HEAD]
UNITS = [heading.partition(" ")[2] for heading in HEAD]


def delimited(rows, delimiter=",", point="."):
    return "".join(
        delimiter.join(str(cell).replace(".", point) for cell in row) + "\n" for row in rows
    )


def xlsx(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def xls(rows):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Tags")
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            if cell == "#DIV/0!":
                sheet.row(y).set_cell_error(x, cell)
            else:
                sheet.write(y, x, xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell)
    book.save(stream)
    return stream.getvalue()


def ods(rows):
    book, sheet, stream = (
        opendocument.OpenDocumentSpreadsheet(),
        table.Table(name="Tags"),
        io.BytesIO(),
    )
    for row in rows:
        sheet.addElement(cells := table.TableRow())
        for value in row:
            if str(value).startswith("="):
                cells.addElement(table.TableCell(formula=f"of:{value}"))
                continue
            cells.addElement(
                cell := table.TableCell(valuetype="string")
                if isinstance(value, str)
                else table.TableCell(valuetype="float", value=value)
            )
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.save(stream)
    return stream.getvalue()


def read(data, mapping=None):
    return read_tag_list(
        load(io.BytesIO(data.encode() if isinstance(data, str) else data)), "check", mapping
    )


def results(data, mapping=None):
    return solve(read(data, mapping).entries, Context(starter_reference()))


def changed(column, value):
    return [
        HEAD,
        [value if name == column else cell for name, cell in zip(NAMES, ROWS[0], strict=True)],
        ROWS[1],
    ]


CLEAN = delimited([HEAD, *ROWS])
FORMS = {
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
    "a cp1252 byte in UTF-8": ("Größe\n" + CLEAN).encode().replace("°".encode(), b"\xb0"),
    "tabs": delimited([HEAD, *ROWS], "\t"),
    "semicolons and decimal commas": delimited([HEAD, *ROWS], ";", ","),
    "declared delimiter": "sep=;\r\n" + delimited([HEAD, *ROWS], ";"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "titles and empty rows": delimited(
        [["Enquiry 17", "Rev. B"], [], HEAD, [""] * 11, ROWS[0], [], ROWS[1], []]
    ),
    "units row": delimited([NAMES, UNITS, *ROWS]),
    "units in cells": delimited(
        [
            NAMES,
            *(
                [f"{cell} {unit[1:-1]}" for cell, unit in zip(row, UNITS, strict=True)]
                for row in ROWS
            ),
        ]
    ),
    "heading repeated": delimited([HEAD, ROWS[0], HEAD, ROWS[1]]),
    "upper case": CLEAN.upper(),
    "data sheet": delimited(
        [
            [
                "Tag #",
                "Material",
                "OD at Support (mm)",
                "OD at Tip (mm)",
                "Bore Dia mm",
                "Insertion Length (U) [mm]",
                "Tip Thk (mm)",
                "Operating Temp (ºC)",
                "Pressure (bar g)",
                "Velocity in m/s",
                "Fluid Density (kg/m3)",
            ],
            *ROWS,
        ]
    ),
    "the standard's letters": delimited(
        [["tag", "material", "A", "B", "d", "L", "t", "T", "P", "V", "rho"], UNITS, *ROWS]
    ),
    "xlsx": xlsx([HEAD, *ROWS]),
    "xlsx, several sheets": xlsx([["Cover sheet"]], [["Title"], HEAD, ROWS[0]], [HEAD, ROWS[1]]),
    "xls": xls([HEAD, *ROWS]),
    "ods": ods([HEAD, *ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_same_result_as_the_clean_file(form):
    clean = results(CLEAN)
    assert [result.verdict for result in clean] == ["pass", "fail"]
    assert results(FORMS[form]) == clean


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("Unsupported Length", Meaning("length")),
        ("Nozzle/Stub Length", Meaning("nozzle_height")),
        ("Stand-Off (in)", Meaning("nozzle_height", "in")),
        ("Operating Temp (°F)", Meaning("temperature", "°F")),
        ("Velocity @ Max Flow", Meaning("velocity", case="max")),
        ("Specific Volume", Meaning("density")),
        ("Max Flow [l/min]", Meaning("flow_rate", "l/min", "max")),
        ("Velocity (m/s) Min", Meaning("velocity", "m/s", "min")),
        ("Pressure (design)", Meaning("design_pressure")),
        ("Pressure kPa(a)", Meaning("pressure", "kPa(a)")),
        ("Max Length", Meaning("max_length")),
        ("Length (overall)", None),
        ("Pressure drop", None),
        ("T", None),
    ],
)
def test_headings(heading, meaning):
    assert read_heading(heading) == meaning


def test_a_bare_letter_counts_only_when_its_unit_settles_it():
    (entry,) = read("tag,T,L,bore\nA,80 C,200 mm,7 mm").entries
    assert entry.text("temperature") == "80 C" and entry.extras == ({"L": "200 mm"},)
    assert read("tag,T,bore\nA,5 mm,7 mm").entries[0].extras == ({"T": "5 mm"},)


def test_a_first_tag_that_looks_like_a_unit_is_kept():
    assert [entry.tag for entry in read("tag,fluid,bore\nK,air,\nL,air,7 mm").entries] == ["K", "L"]


def test_an_absolute_heading_with_its_unit_elsewhere():
    assert read("tag,Pressure (abs)\n,bar\nA,5").entries[0].text("pressure") == "5 bar(a)"


@pytest.mark.parametrize(
    "head",
    [
        [
            [
                "tag",
                "Min Temp (C)",
                "Max Temp (C)",
                "Velocity Min (m/s)",
                "Velocity Normal (m/s)",
                "Velocity Max (m/s)",
            ]
        ],
        [
            ["tag", "Temperature", "", "Velocity", "", ""],
            ["", "Min", "Max", "Min", "Norm", "Max"],
            ["", "C", "C", "m/s", "m/s", "m/s"],
        ],
    ],
)
def test_minimum_normal_and_maximum_become_cases(head):
    (entry,) = read(delimited([*head, ["A", 10, 90, 1, 2, 3]])).entries
    assert [(row["case"], row["temperature"], row["velocity"]) for row in entry.rows] == [
        ("min", "10 C", "1 m/s"),
        ("normal", "90 C", "2 m/s"),
        ("max", "90 C", "3 m/s"),
    ]


def test_a_normal_velocity_does_not_hide_a_maximum_flow_rate():
    (entry,) = read("tag,velocity,Max Flow\nA,1 m/s,900 t/h").entries
    assert [(row.get("velocity"), row.get("flow_rate")) for row in entry.rows] == [
        ("1 m/s", None),
        (None, "900 t/h"),
    ]


def test_rows_with_one_tag_are_its_cases():
    (result,) = results(delimited([HEAD, ROWS[0], ["TW-1", *[""] * 6, 80, 10, 30, 970]]))
    assert [case.verdict for case in result.cases] == ["pass", "fail"]


def test_a_merged_tag_cell_holds_for_its_rows():
    book, stream = (
        openpyxl.load_workbook(io.BytesIO(xlsx([HEAD, ROWS[0], [*[None] * 7, 80, 10, 30, 970]]))),
        io.BytesIO(),
    )
    book.active.merge_cells("A2:A3")
    book.save(stream)
    assert [len(result.cases) for result in results(stream.getvalue())] == [2]


@pytest.mark.parametrize(
    ("other", "length"), [("6.6", "1500 mm"), ("6,6", "1.500 mm"), ("7", "1,500 mm")]
)
def test_the_file_settles_a_comma(other, length):
    assert read(f"tag;bore [mm];length [mm]\nA;{other};1,500").entries[0].text("length") == length


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ('tag,length\nA,"1,500 mm"', "row 2, A, length: '1,500 mm' could mean 1500 or 1.5"),
        ("tag;length\nA;1.500 mm", "row 2, A: column 'length': '1.500 mm' could mean"),
        ("tag,Bore Dia\nA,7", "row 2, A, column 'Bore Dia' (bore): '7' has no unit"),
        ("tag,length [furlong]\nA,7", "'furlong' is no unit of a length"),
        (delimited(changed("velocity", "3,5")), "12 cells under 11 headings"),
        (xlsx(changed("velocity", "=1+2")), "(velocity): '=1+2' is a formula with no stored value"),
        (ods(changed("velocity", "=1+2")), "(velocity): '=1+2' is a formula with no stored value"),
        (xlsx(changed("velocity", "#DIV/0!")), "(velocity): '#DIV/0!'"),
        (xls(changed("velocity", "#DIV/0!")), "(velocity): '#DIV/0!'"),
        (xls(changed("velocity", "=1+2")), "is a formula with no stored value"),
        (xlsx(changed("bore", datetime.datetime(2026, 1, 4))), "(bore): '2026-01-04' is a date"),
    ],
    ids=range(11),
)
def test_a_number_is_never_guessed(data, message):
    assert message in results(data)[0].error


def test_good_rows_are_reported_beside_bad_ones():
    assert [result.verdict for result in results(delimited(changed("bore", "x")))] == [
        "error",
        "fail",
    ]


def test_two_columns_for_one_field():
    data = "tag,length,Insertion Length\nA,100 mm,200 mm"
    with pytest.raises(
        InputError, match=r"row 1: columns 2 \('length'\) and 3 .* both give length"
    ):
        read(data)
    assert read(data, {"column 2": ""}).entries[0].text("length") == "200 mm"


def test_mapping():
    tag_list = read(
        "Pos,Tiefe (mm),Ø,Notiz\nA,200,1,x",
        {"pos": "tag", "Tiefe (mm)": "length", "Ø": "bore [in]"},
    )
    assert tag_list.entries[0].rows == ({"tag": "A", "length": "200 mm", "bore": "1 in"},)
    assert "'Notiz'" in tag_list.notes[0]
    with pytest.raises(InputError, match="Did you mean length"):
        read(CLEAN, {"tag": "lenght"})


def packed(size):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(size))
    return stream.getvalue()


def far_cell():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "tag", 1
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bytes(50_000_001), "50 MB"),
        (lambda: packed(50_000_001), "50 MB"),
        (far_cell, "100,000 rows"),
        (lambda: "tag,bore\n" + "A,1\n" * 100_001, "100,000 rows"),
        (lambda: "tag" + ",x" * 500, "500 columns"),
        (lambda: CLEAN + delimited([HEAD[::-1], ROWS[0][::-1]]), "row 4 starts another table"),
        (lambda: "", "empty"),
        (lambda: "tag,bore\n", "no tags"),
        (lambda: "a,b\n1,2", "no row has headings"),
        (lambda: 'tag,bore\n"A,1\nB,2\n', "quotation mark"),
        (lambda: packed(10), "cannot be opened"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\0\x81", "neither text"),
    ],
)
def test_files_that_are_refused(make, message):
    with pytest.raises(InputError, match=message):
        read(make())


SAMPLES = [
    CLEAN.encode(),
    (CASES / "vendor-sheet.csv").read_bytes(),
    FORMS["xlsx"],
    FORMS["ods"],
    FORMS["xls"],
]


@st.composite
def spoilt(draw):
    data = bytearray(draw(st.sampled_from(SAMPLES)))
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.integers(0, 9))] = draw(
            st.binary(max_size=4) | st.text('019,;."\n-e/ ', max_size=6).map(str.encode)
        )
    return bytes(data)


@settings(max_examples=400)
@given(st.binary() | spoilt())
def test_any_file_gives_results_or_a_message(data):
    try:
        assert all(result.error or result.cases for result in results(data))
    except InputError as error:
        assert str(error)

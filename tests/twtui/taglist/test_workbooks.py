"""A workbook's cell is what the spreadsheet shows.

Expected texts follow from the rules for number formats in ECMA-376 part 1 (18.8.31) and for data
styles in OpenDocument 1.2, or are the words that the test itself wrote into the file. The xls
records that xlwt cannot write are laid out as in Microsoft's [MS-XLS].
"""

import io
import struct
import zipfile

import pytest
import xlsxwriter
import xlwt

from tests.expectations import assert_met, expectations
from twtui.model.errors import InputError
from twtui.taglist.formats.workbook import read_workbook
from twtui.taglist.sheet import format_unit, is_struck

UNDECIDED = "(a conditional format may change this) 12"


def sheet_of(data):
    return read_workbook(data)[0]


def described(cell):
    """The text, then any unit of its format in brackets; all between ~ if it is struck through."""
    text = f"{cell} [{format_unit(cell)}]" if format_unit(cell) else cell
    return f"~{text}~" if is_struck(cell) else text


def cells(data):
    return [described(cell) for row in sheet_of(data).rows.values() for cell in row.values()]


def xlsx(fill):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        fill(book, book.add_worksheet())
    return stream.getvalue()


def edited(data, *changes, added=None):
    """The zip file with each (old, new) replaced in its parts and their names."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as target:
        parts = {name: source.read(name).decode() for name in source.namelist()}
        for old, new in changes:
            assert any(old in name or old in text for name, text in parts.items()), old
            parts = {n.replace(old, new): text.replace(old, new) for n, text in parts.items()}
        for name, text in (parts | (added or {})).items():
            target.writestr(name, text)
    return stream.getvalue()


def xls(fill, records=()):
    """`records` are (kind, body), and go at the end of the sheet."""
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Tags")
    fill(sheet)
    more = b"".join(struct.pack("<HH", kind, len(body)) + body for kind, body in records)
    own = sheet.get_biff_data()
    sheet.get_biff_data = lambda: own[:-4] + more + own[-4:]
    book.save(stream)
    return stream.getvalue()


def ods(row, styles="", *, before="", after="", row_attributes=""):
    prefixes = ("office", "table", "text", "style", "number", "draw", "dc", "calcext")
    spaces = " ".join(f'xmlns:{each}="urn:{each}"' for each in prefixes)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{styles}"
            "</office:automatic-styles><office:body><office:spreadsheet>"
            f'<table:table table:name="Tags">{before}<table:table-row {row_attributes}>{row}'
            f"</table:table-row>{after}</table:table></office:spreadsheet></office:body>"
            "</office:document-content>",
        )
    return stream.getvalue()


def ods_number(value, shown=None, more="", inner=""):
    paragraph = "" if shown is None else f"<text:p>{shown}</text:p>"
    return (
        f'<table:table-cell office:value-type="float" office:value="{value}" {more}>'
        f"{inner}{paragraph}</table:table-cell>"
    )


def ods_style(name, inner="", more="", family="table-cell"):
    return f'<style:style style:name="{name}" style:family="{family}" {more}>{inner}</style:style>'


ODS_STRIKE = '<style:text-properties style:text-line-through-style="solid"/>'
ODS_INCHES = (
    '<number:number-style style:name="inches"><number:number/><number:text> in</number:text>'
    "</number:number-style>"
)


@pytest.mark.parametrize("row", expectations("workbooks"), ids=lambda row: row["file"])
def test_expected(row):
    assert_met(row)


FORMATS = [
    ("0.0", 6.64, "6.64"),
    ("#,##0.00", 1234.5, "1234.5"),
    ("# ##0", 1234, "1234"),
    ("0.00E+00", 1234, "1234"),
    ('# ?/8" in"', 0.375, "0.375 [in]"),
    (r"0\ [$m/s]", 20, "20 [m/s]"),
    (r"0\ [$kg/h-407]", 20, "20 [kg/h]"),
    ("[$bar] 0", 20, "20 [bar]"),
    ("[$-409]0.0", 20, "20"),
    ("[$€-407] 0", 20, "20"),
    ('General" psi"', 20, "20 [psi]"),
    (r"0\"", 12, '12 ["]'),
    ('"Ø"0', 25, "25"),
    ('0" m/s; max"', 20, "20 m/s; max"),
    ('0" x 1000"', 20, "20 x 1000"),
    ('"DN "0', 50, "DN 50"),
    ('"TW-"000', 7, "TW-007"),
    ('0"."0', 66, "6.6"),
    ('[>=50]0" mm";0" in"', 50, "50 [mm]"),
    ('[>=50]0" mm";0" in"', 12, "12 [in]"),
    ('[<1]0.0" in";[<100]0" cm";0" mm"', 30, "30 [cm]"),
    ('0" °C";-0" °F"', -20, "-20 [°F]"),
    ("0_);(0)", -20, "-20"),
    ("0;[Red]0", -20, "-20"),
    ("0;0", -20, "(hidden by its format) -20"),
    ("-0", 20, "-20"),
    ('0;-0;"n/a"', 0, "n/a"),
    ("0;-0;;@", 0, None),
    (";;;", 900, "(hidden by its format) 900"),
    (";;;", "steam", "(hidden by its format) steam"),
    ('@" in"', "12", "12 in"),
    ("@", 12, "12"),
    ("#,##0,", 12500, "12.5"),
    ('0.0,," MPa"', 2500000, "2.5 [MPa]"),
    ("0%", 0.95, "95 %"),
    ("0.0%", 0.07, "7 %"),
    ('0"%"', 95, "95 %"),
    ("d/m/yy", 46026, "2026-01-04"),
]


@pytest.mark.parametrize(("code", "value", "shown"), FORMATS)
def test_number_formats(code, value, shown):
    new = xlsx(lambda book, sheet: sheet.write(0, 0, value, book.add_format({"num_format": code})))
    old = xls(lambda sheet: sheet.write(0, 0, value, xlwt.easyxf(num_format_str=code)))
    assert cells(new) == cells(old) == ([shown] if shown else [])


@pytest.mark.parametrize(
    ("inner", "value", "shown"),
    [
        ('<number:number number:display-factor="1000"/>', 12500, "12.5"),
        ("<number:number/><number:currency-symbol>m/s</number:currency-symbol>", 20, "20 [m/s]"),
        ("<number:text>DN </number:text><number:number/>", 50, "DN 50"),
        ("<number:text/>", 900, "(hidden by its format) 900"),
        *(
            (
                "<number:number/><number:text> mm</number:text>"
                '<style:map style:condition="value()&lt;50" style:apply-style-name="inches"/>',
                value,
                shown,
            )
            for value, shown in ((12, "12 [in]"), (300, "300 [mm]"))
        ),
        (
            "<number:text>-</number:text><number:number/><number:text> mm</number:text>"
            '<style:map style:condition="value()&gt;=0" style:apply-style-name="inches"/>',
            -3,
            "-3 [mm]",
        ),
    ],
)
def test_ods_data_styles(inner, value, shown):
    styles = f'{ODS_INCHES}<number:number-style style:name="N">{inner}</number:number-style>'
    styles += ods_style("c", more='style:data-style-name="N"')
    assert cells(ods(ods_number(value, more='table:style-name="c"'), styles)) == [shown]


@pytest.mark.parametrize(
    ("value", "text", "shown"),
    [
        (0, "#DIV/0!", "#DIV/0!"),
        (0, "#NV", "#NV"),
        (0, "Err:502", "Err:502"),
        (0, None, "=A2*2"),
        (0, "0", "0"),
        (7, None, "7"),
        (7, "###", "7"),
        (1234.5, "1.234,50", "1234.5"),
        (20, "20 m/s", "20 [m/s]"),
        (0.95, "95%", "95 %"),
    ],
)
def test_the_result_of_an_ods_formula(value, text, shown):
    assert cells(ods(ods_number(value, text, 'table:formula="of:=A2*2"'))) == [shown]


def test_a_placeholder_is_no_result_but_a_stored_value_is():
    def fill(book, sheet):
        sheet.write_formula("A1", "=450*2")
        sheet.write_formula("B1", "=450*2", None, 900)
        sheet.write_number("C1", 0)
        sheet.write_array_formula("D1:E1", "{=A1:B1}")

    assert cells(xlsx(fill)) == ["=450*2", "900", "0", "=A1:B1", "=…"]
    assert cells(edited(xlsx(fill), (' fullCalcOnLoad="1"', ""))) == ["0", "900", "0", "0", "0"]


@pytest.mark.parametrize(("flags", "shown"), [(2, "=…"), (0, "0")])
def test_an_xls_formula_that_asks_to_be_calculated(flags, shown):
    formula = struct.pack("<3HdHIHBH", 0, 1, 15, 0.0, flags, 0, 3, 0x1E, 9)
    assert cells(xls(lambda sheet: sheet.write(0, 0, 1), [(0x06, formula)])) == ["1", shown]


def test_an_error_over_a_stored_zero():
    data = xlsx(lambda book, sheet: sheet.write(0, 0, 0))
    assert cells(edited(data, ('<c r="A1">', '<c r="A1" t="e">'))) == ["#ERROR"]


@pytest.mark.parametrize(
    ("before", "raised", "after", "shown"),
    [
        ("2", "1", "", "2 (Note 1)"),
        ("2", "1)", " mm", "2 mm (Note 1)"),
        ("2", "1,2", "", "2 (Note 1, 2)"),
        ("2", "a", "", "2 *"),
        ("20 m/s", "2", "", "20 m/s (Note 2)"),
        ("steam", "3", "", "steam (Note 3)"),
        ("10", "1", "", "10 (Note 1)"),
        ("110", "3", "", "110 (Note 3)"),
        ("970 kg/m", "3", "", "970 kg/m³"),
        ("Nm", "3", "/h", "Nm³/h"),
        ("kg/cm", "2", "g", "kg/cm²g"),
        ("kg m", "-3", "", "kg m-3"),
        ("flow [10", "3", " kg/h]", "flow [10³ kg/h]"),
        ("10", "3", "", "10^3"),
        ("80", "0", "C", "80°C"),
        ("1", "1", "/2", "1 1/2"),
        ("2", "nd", " stage", "2nd stage"),
    ],
)
def test_raised_text(before, raised, after, shown):
    def runs(font):
        return [before, font, raised, *([after] if after else [])]

    new = xlsx(
        lambda b, sheet: sheet.write_rich_string(0, 0, *runs(b.add_format({"font_script": 1})))
    )
    font = xlwt.easyfont("escapement superscript")
    old = xls(lambda s: s.write_rich_text(0, 0, [before, (raised, font), (after, xlwt.Font())]))
    free = ods(
        f'<table:table-cell><text:p>{before}<text:span text:style-name="T">{raised}</text:span>'
        f"{after}</text:p></table:table-cell>",
        ods_style("T", '<style:text-properties style:text-position="super 58%"/>', family="text"),
    )
    assert cells(new) == cells(old) == cells(free) == [shown]


def test_a_value_corrected_in_its_cell():
    font = xlwt.easyfont("struck_out on")
    old = xls(lambda sheet: sheet.write_rich_text(0, 0, [("5", font), (" 12", xlwt.Font())]))
    struck = '<table:table-cell><text:p><text:span text:style-name="T">5</text:span>{}</text:p>'
    row = "".join(f"{struck.format(rest)}</table:table-cell>" for rest in (" 12", ""))
    assert cells(old) == ["12"]
    assert cells(ods(row, ods_style("T", ODS_STRIKE, family="text"))) == ["12", "~5~"]


def test_xlsx_styles_are_inherited():
    def fill(book, sheet):
        sheet.write_row(0, 0, [1, 2])
        sheet.write(1, 0, 3)
        sheet.write(2, 0, 4, book.add_format({"num_format": '0" in"', "font_strikeout": True}))

    data = xlsx(fill)
    column = "<sheetData>", '<cols><col min="2" max="2" style="1"/></cols><sheetData>'
    row = '<row r="2"', '<row r="2" s="1" customFormat="1"'
    assert cells(edited(data, column, row)) == ["1", "~2 [in]~", "~3 [in]~", "~4 [in]~"]
    parent = "</cellStyleXfs>", '<xf numFmtId="164" fontId="1"/></cellStyleXfs>'
    own = "</cellXfs>", '<xf xfId="1"/><xf xfId="1" fontId="0" applyFont="1"/></cellXfs>'
    used = ('<c r="A1"', '<c r="A1" s="2"'), ('<c r="B1"', '<c r="B1" s="3"')
    assert cells(edited(data, parent, own, *used))[:2] == ["~1 [in]~", "2 [in]"]


def test_ods_styles_are_inherited():
    styles = ODS_INCHES + ods_style("top", ODS_STRIKE, 'style:data-style-name="inches"')
    styles += ods_style("middle", more='style:parent-style-name="top"')
    styles += ods_style("c", more='style:parent-style-name="middle"')
    default = 'table:default-cell-style-name="c"'
    for data in (
        ods(ods_number(5, more='table:style-name="c"'), styles),
        ods(ods_number(5), styles, row_attributes=default),
        ods(ods_number(5), styles, before=f"<table:table-column {default}/>"),
    ):
        assert cells(data) == ["~5 [in]~"]


@pytest.mark.parametrize(
    ("rule", "style", "shown"),
    [
        ({"type": "cell", "criteria": "<", "value": 50}, "unit", ["12 [in]", "300"]),
        (
            {"type": "cell", "criteria": "between", "minimum": 99, "maximum": 400},
            "strike",
            ["12", "~300~"],
        ),
        ({"type": "formula", "criteria": '=$B1="us"'}, "unit", ["12 [in]", "300"]),
        ({"type": "formula", "criteria": '=$B$2="SI"'}, "strike", ["~12~", "~300~"]),
        ({"type": "formula", "criteria": "=Other!A1=1"}, "unit", [UNDECIDED]),
        ({"type": "formula", "criteria": "=Other!A1=1"}, "colour", ["12", "300"]),
    ],
)
def test_xlsx_conditional_formats(rule, style, shown):
    styles = {
        "unit": {"num_format": '0" in"'},
        "strike": {"font_strikeout": True},
        "colour": {"font_color": "red"},
    }

    def fill(book, sheet):
        sheet.write_column(0, 0, [12, 300])
        sheet.write_column(0, 1, ["US", "SI"])
        sheet.conditional_format("A1:A1048576", rule | {"format": book.add_format(styles[style])})

    assert cells(xlsx(fill))[::2][: len(shown)] == shown


def test_ods_conditional_formats():
    styles = ODS_INCHES + ods_style("US", more='style:data-style-name="inches"')
    rule = '<style:map style:condition="cell-content()&lt;50" style:apply-style-name="US"/>'
    row = "".join(ods_number(each, more='table:style-name="c"') for each in (12, 300))
    listed = (
        '<calcext:conditional-format calcext:target-range-address="Tags.A1:Tags.B9">'
        '<calcext:condition calcext:apply-style-name="US" calcext:value="formula-is([.A1]&lt;50)"'
        ' calcext:base-cell-address="Tags.A1"/></calcext:conditional-format>'
    )
    assert cells(ods(row, styles + ods_style("c", rule))) == ["12 [in]", "300"]
    assert cells(ods(row, styles, after=listed)) == ["12 [in]", "300"]


def test_xls_conditional_formats():
    area = struct.pack("<4H", 0, 0, 0, 1)
    font = bytes(68) + struct.pack("<I", 0x80) + bytes(46)
    below_50 = struct.pack("<BBHHIH", 1, 6, 3, 0, 1 << 26, 0) + font + struct.pack("<BH", 0x1E, 50)
    records = [(0x1B0, struct.pack("<HH", 1, 0) + area + b"\1\0" + area), (0x1B1, below_50)]
    data = xls(lambda sheet: [sheet.write(0, 0, 12), sheet.write(0, 1, 300)], records)
    assert cells(data) == ["~12~", "300"]


def test_parts_are_found_by_their_relationships():
    data = xlsx(lambda book, sheet: sheet.write(0, 0, "a\rb"))
    moved = ("xl/", "Book/"), ("workbook.xml", "main.xml"), ('"worksheets/', '"/BOOK/Worksheets/')
    assert cells(edited(data, *moved)) == ["a\rb"]
    with pytest.raises(InputError, match="lacks its part"):
        read_workbook(edited(data, ('"worksheets/', '"elsewhere/')))


def test_xlsx_comments_and_text_boxes():
    def fill(book, sheet):
        sheet.write("B2", 3)
        sheet.write_comment("B2", "Max is 12 m/s")
        sheet.write_comment("C5", "[Threaded comment] Use 40 bar")
        sheet.insert_textbox("E1", "All pressures\nare absolute")

    link = '<Relationship Id="t" Type="x/threadedComment" Target="../thread.xml"/>'
    replies = (
        f'<threadedComment ref="C5"><text>{n} bar</text></threadedComment>' for n in (40, 50)
    )
    data = edited(
        xlsx(fill),
        ('comments1.xml"/>', f'comments1.xml"/>{link}'),
        added={"xl/thread.xml": f"<ThreadedComments>{''.join(replies)}</ThreadedComments>"},
    )
    assert sheet_of(data).comments == {
        (2, 2): "Max is 12 m/s",
        (5, 3): "40 bar\n50 bar",
        (0, 1): "All pressures\nare absolute",
    }


def test_ods_comments_and_text_boxes():
    note = "<office:annotation><dc:date>2026</dc:date><text:p>Max 12</text:p></office:annotation>"
    box = "<draw:frame><draw:text-box><text:p>{}</text:p></draw:text-box></draw:frame>"
    row = ods_number(3, "3", inner=note + box.format("At the cell"))
    row += f"<table:table-cell><text:p>water{note}</text:p></table:table-cell>"
    row += f"<table:table-cell>{note}</table:table-cell>"
    data = ods(row, before=f"<table:shapes>{box.format('On the page')}</table:shapes>")
    assert cells(data) == ["3", "water"]
    assert sheet_of(data).comments == {
        (0, 1): "On the page",
        (0, 2): "At the cell",
        **{(1, column): "Max 12" for column in (1, 2, 3)},
    }


def test_xls_comments_and_text_boxes():
    def shape(kind, number, text):
        return [
            (0x5D, struct.pack("<5H12x4x", 0x15, 18, kind, number, 0)),
            (0x1B6, struct.pack("<10xHH4x", len(text), 16)),
            (0x3C, b"\1" + text.encode("utf-16-le")),
            (0x3C, struct.pack("<HH4xHH4x", 0, 0, len(text), 0)),
        ]

    note = 0x1C, struct.pack("<5HB", 0, 1, 0, 1, 1, 0) + b"P"
    records = [*shape(0x19, 1, "Max 12 m/s"), *shape(6, 2, "MDMT −46 °C"), note]
    sheet = sheet_of(xls(lambda sheet: sheet.write(0, 1, 3), records))
    assert sheet.comments == {(1, 2): "Max 12 m/s", (0, 1): "MDMT −46 °C"}

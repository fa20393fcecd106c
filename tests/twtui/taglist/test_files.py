import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.twtui.taglist.files import (
    CLEAN,
    FORMS,
    HEAD,
    NAMES,
    ROWS,
    SAMPLES,
    delimited,
    ods,
    read,
    results,
    xls,
    xlsx,
)
from twtui.model.errors import InputError


def changed(column, value):
    return [
        HEAD,
        [value if name == column else cell for name, cell in zip(NAMES, ROWS[0], strict=True)],
        ROWS[1],
    ]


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


@st.composite
def spoilt(draw):
    data = bytearray(draw(st.sampled_from(SAMPLES)))
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.integers(0, 9))] = draw(
            st.binary(max_size=4) | st.text('019,;."\n-e/ ', max_size=6).map(str.encode)
        )
    return bytes(data)


@pytest.mark.parametrize("form", FORMS)
def test_same_result_as_the_clean_file(form):
    clean = results(CLEAN)
    assert [result.verdict for result in clean] == ["pass", "fail"]
    assert results(FORMS[form]) == clean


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
        (xlsx(changed("bore", datetime.datetime(2026, 1, 4))), "(bore): '2026-01-04 mm' is a date"),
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


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bytes(50_000_001), "50 MB"),
        (lambda: packed(50_000_001), "50 MB"),
        (far_cell, "no tags"),
        (
            lambda: "tag,bore\n" + "A,1\n" * 100_001,
            "cell A100002 is past the limit of 100,000 rows",
        ),
        (lambda: "tag" + ",x" * 500, "cell SG1 is past the limit of 500 columns"),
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


@settings(max_examples=400)
@given(st.binary() | spoilt())
def test_any_file_gives_results_or_a_message(data):
    try:
        assert all(result.error or result.cases for result in results(data))
    except InputError as error:
        assert str(error)

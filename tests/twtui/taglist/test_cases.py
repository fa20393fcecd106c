import io

import openpyxl
import pytest

from tests.twtui.taglist.files import (
    HEAD,
    ROWS,
    delimited,
    read,
    results,
    xlsx,
)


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

"""What the calculation, the quotation and the workbook hold, as the command writes them."""

import csv

import openpyxl
import pypdf
import pytest

import twtui
from screens.cli.commands import cli
from tests.helpers import WELL, edit_record, order_of
from tests.twtui.reports.test_export import pdf_text
from twtui.reports.control import NEW
from twtui.reports.letterhead import Letterhead
from twtui.reports.pdf.fonts import Fonts
from twtui.reports.pdf.page import Document, Figure

CASES = [
    WELL | {"case": name, "velocity": velocity, "viscosity": "0.018 cP"}
    for name, velocity in (("normal", "3 m/s"), ("max", "5 m/s"), ("trip", "5 m/s"))
]


@pytest.fixture
def export(tmp_path):
    """Checks the rows, and gives the file that was written."""

    def export(rows, name, *flags):
        with (tmp_path / "in.csv").open("w") as stream:
            writer = csv.DictWriter(stream, list({name: 0 for row in rows for name in row}))
            writer.writeheader()
            writer.writerows(rows)
        arguments = ["check", str(tmp_path / "in.csv"), "-o", str(tmp_path / name), *flags]
        cli(arguments, standalone_mode=False)
        return tmp_path / name

    return export


def test_the_calculation_tells_velocities_apart_and_says_an_input_once(export):
    text = pdf_text(export(CASES, "r.pdf"))
    assert "Actual velocity Allowed velocity" in text and "Max. velocity" not in text
    assert "normal: 3 m/s; max, trip: 5 m/s" in text and ": 0.018 cP" not in text
    assert "Status draft" in text and "With its numbers" not in text


def test_details_has_the_equations(export, capsys):
    # 1 − 970/(2 × 8030), by hand.
    wanted = "Haf = 1 - rho / (2 × rho_m) 1 - 970 / (2 × 8030) 0.939601"
    assert wanted in pdf_text(export([WELL], "r.pdf", "--details"))
    assert "= 1 - 970 / (2 × 8030)" in capsys.readouterr().out
    assert "= 1 - 970 / (2 × 8030)" in export([WELL], "r.txt", "--details").read_text()


def test_no_heading_is_left_at_the_foot_of_a_page(tmp_path):
    document = Document("Test", order_of(), NEW, Letterhead(), Fonts())

    def part(height):
        rows = [("Check", "Value"), *[("Row", "1")] * 5]
        filler = Figure(document.fonts, height)
        return [
            filler,
            document.text("Values", "heading"),
            document.table(rows, (0.5, 0.5), head=True),
        ]

    parts = [("", lambda height=height: part(height)) for height in range(680, 739, 2)]
    (tmp_path / "t.pdf").write_bytes(document.build(parts, lambda share: None))
    texts = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "t.pdf").pages]
    headed = [text for text in texts if "Values" in text]
    assert len(headed) == len(parts) < len(texts) and all("Row" in text for text in headed)


def test_the_quotation_tells_items_apart_and_has_the_terms(export, folder, capsys):
    flanged = WELL | {"connection": '2" 300# RF'}
    rows = [
        flanged,
        flanged | {"tag": "B", "lagging": "75 mm"},
        flanged | {"tag": "C", "connection": '2" 300# RTJ'},
    ]
    assert "Validity To be agreed" in pdf_text(export(rows, "q.pdf", "--quotation"))
    assert "quotation_validity" in capsys.readouterr().err
    terms = {"validity": "30 days", "delivery": "6 weeks, ex works", "terms": "Net 45 <b>days"}
    for name, value in terms.items():
        edit_record(folder, "rules", f"quotation_{name}", value=value)
    text = pdf_text(export(rows, "q.pdf", "--quotation"))
    assert "Validity 30 days Delivery 6 weeks, ex works Terms Net 45 <b>days" in text
    first, rest = text.partition("Terms of sale")[0].split(" B 2 ")
    second, third = rest.split(" C 3 ")
    # From the root to the top, as the drawing and the tag list give it.
    head = order_of(flanged).results[0].well.head
    assert f"head {1000 * head:g} mm" in first
    assert "300 RF" in first and "lagging" not in first
    assert "lagging 75 mm" in second and "300 RTJ" in third


def test_the_workbook_has_every_checks_limit_and_margin(export, tmp_path):
    book = openpyxl.load_workbook(export(CASES, "o.xlsx"))
    headings, *rows = book["Checks"].values
    rows = [dict(zip(headings, row, strict=True)) for row in rows]
    (result,) = twtui.check_file(tmp_path / "in.csv")
    checks = [(case["case"], check) for case in result["cases"] for check in case["checks"]]
    to_si = {None: (1, 0), "MPa": (1e6, 0), "barg": (1e5, 0), "°C": (1, 273.15), "mm": (1e-3, 0)}
    for row, (case, check) in zip(rows, checks, strict=True):
        factor, offset = to_si[row["Unit"]]
        assert row["Case"] == case
        assert row["Limit"] * factor + offset == pytest.approx(check["limit"], rel=1e-5)
        assert row["Margin [%]"] == pytest.approx(100 * check["margin"], abs=0.005)
    assert sum(row["Governs the verdict"] == "yes" for row in rows) == 1

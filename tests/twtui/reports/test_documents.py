"""Drawings, the one-page report and the bill of materials."""

from dataclasses import replace
from itertools import combinations

import ezdxf
import openpyxl
import pypdf
import pytest
from PIL import Image

import twtui
from tests.helpers import WELL, order_of
from tests.twtui.reports.test_export import pdf_text, write
from twtui.model.errors import UserError
from twtui.model.order import Header
from twtui.reports.drawing import sheet
from twtui.reports.letterhead import Letterhead
from twtui.reports.materials import well_types
from twtui.units.display import Display

KINDS = {
    "threaded": {"mounting": "threaded", "connection": "1 NPT", "lagging": "50 mm"},
    "flanged": {"connection": '2" 2500# RTJ', "weld": "full", "root_fillet": "3 mm"},
    "lap-joint": {"mounting": "lap-joint", "connection": '2" 150#'},
    "weld-in": {"mounting": "weld-in", "length": "65 mm"},
    "stepped": {
        "mounting": "threaded",
        "connection": "M27x2",
        "step_length": "40 mm",
        "root_diameter": "22 mm",
    },
    "600 mm": {"connection": "DN 50 PN 40", "length": "600 mm"},
    "unsized": {},
    "tube": {"construction": "fabricated", "tip_diameter": "25 mm", "connection": '3" 300# FF'},
}


def boxes(paper):
    for text in paper.texts:
        x, y = text.at
        yield text.text, (x, y, x + sheet.text_width(text.text, text.height), y + text.height)
    for each in paper.dimensions:
        half = sheet.text_width(each.text) / 2, sheet.LETTER / 2
        (x, y), (dx, dy) = each.middle, half[::-1] if each.upright else half
        yield each.text, (x - dx, y - dy, x + dx, y + dy)


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("kind", KINDS)
def test_no_figure_or_note_overlaps_another_or_a_dimensions_line(kind, system):
    order = order_of(*(WELL | KINDS[kind] | {"tag": f"TW-{n:04}"} for n in range(60)))
    paper = sheet.shop_sheet(well_types(order)[0], order, Display(system), "A site")
    found = list(boxes(paper))
    assert [(a, b) for (a, one), (b, other) in combinations(found, 2) if overlap(one, other)] == []
    assert all(10 < box[0] < box[2] < 410 and 10 < box[1] < box[3] < 287 for _, box in found)
    for each in paper.dimensions:
        for start, end in (each.line, *zip(each.ends, each.line, strict=True)):
            (x0, x1), (y0, y1) = (sorted(pair) for pair in zip(start, end, strict=True))
            assert [text for text, box in found if overlap(box, (x0, y0, x1, y1))] == []


def test_one_drawing_for_each_type(tmp_path):
    order = order_of(
        WELL, WELL | {"tag": "B", "quantity": "3"}, WELL | KINDS["flanged"] | {"tag": "C"}
    )
    write(order, tmp_path / "d.pdf", drawings=True)
    first, second = (page.extract_text() for page in pypdf.PdfReader(tmp_path / "d.pdf").pages)
    assert "TW-1, B" in first and "4     PASS" in first and "245 bore depth" in first
    assert "full-penetration" in second and "Root fillet R3 mm" in second and "RTJ" in second
    write(order, tmp_path / "d.dxf", drawings=True)
    assert sorted(path.name for path in tmp_path.glob("*.dxf")) == ["d-type-1.dxf", "d-type-2.dxf"]
    assert not ezdxf.readfile(tmp_path / "d-type-2.dxf").audit().has_errors


def test_a_failing_well_is_not_for_manufacture(tmp_path):
    write(order_of(WELL | {"velocity": "30 m/s"}), tmp_path / "d.pdf", drawings=True)
    assert "FAIL: not for manufacture" in pdf_text(tmp_path / "d.pdf")


def test_a_cancelled_dxf_export_names_what_it_wrote(tmp_path):
    def cancel(share):
        if share > 0.5:
            raise UserError("Cancelled.")

    order = order_of(*(WELL | {"tag": tag} for tag in "ABC"))
    with pytest.raises(UserError, match=r"Cancelled. 2 files of 3 written: .*w-A.dxf to .*w-B.dxf"):
        write(order, tmp_path / "w.dxf", progress=cancel)


def test_a_tag_with_one_case_fits_one_page_under_the_sites_name(tmp_path):
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "logo.png")
    busy = {"velocity": "30 m/s", "pipe": "NPS 6", "nozzle_height": "100 mm", "fluid": "seawater"}
    order = order_of(WELL, WELL | busy | {"tag": "B", "corrosion_allowance": "1 mm"})
    order = replace(order, header=Header("Acme", project="Unit 4", document_number="C-100"))
    write(order, tmp_path / "r.pdf", letterhead=Letterhead("Well & Co", tmp_path / "logo.png"))
    pages = pypdf.PdfReader(tmp_path / "r.pdf").pages
    assert len(pages) == 3 and "Summary of 2 tags" in pages[0].extract_text() and pages[2].images
    for wanted in ("Well & Co", "Unit 4", "C-100", "B · ", "page 3 of 3"):
        assert wanted in pages[2].extract_text()
    assert "Strouhal" not in pdf_text(tmp_path / "r.pdf")
    lost = write(
        order, tmp_path / "r.pdf", details=True, letterhead=Letterhead("", tmp_path / "none.png")
    )
    assert "Strouhal" in pdf_text(tmp_path / "r.pdf") and "logo" in lost.messages[0]


def test_the_workbook_has_numbers_and_a_bill_and_reads_back(tmp_path):
    rows = (
        WELL | {"length": "7 1/2 in"},
        WELL | {"tag": "B", "length": "7.5 in", "velocity": "9 ft/s"},
    )
    order = order_of(*rows)
    write(order, tmp_path / "o.xlsx")
    tags, bill = (list(each.values) for each in openpyxl.load_workbook(tmp_path / "o.xlsx"))
    first, kind = dict(zip(*tags[:2], strict=True)), dict(zip(*bill, strict=True))
    assert (first["length [in]"], first["pressure [barg]"], first["velocity"]) == (7.5, 10, "3 m/s")
    assert (kind["Quantity"], kind["Tags"], kind["Sensor length [mm]"]) == (2, "TW-1, B", 235.5)
    again = twtui.check_file(tmp_path / "o.xlsx")
    assert [each["cases"] for each in again] == [twtui.check_well(**row)["cases"] for row in rows]
    write(order, tmp_path / "q.pdf", quotation=True)
    assert "235.5 mm long, 1/2 NPT" in pdf_text(tmp_path / "q.pdf")

"""Model-written documents about one sound well, and reading them together."""

import csv
import io

import openpyxl

from tests.published import CASES
from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.json_result import result_json
from twtui.taglist.documents.files import NamedSheets
from twtui.taglist.read import load, read_tag_list
from twtui.units.display import Display

WELL_HEADINGS = (
    "Well material,Process connection,Root dia (mm),Tip dia (mm),Bore (mm),U length (mm),"
    "Tip thickness (mm),Nozzle height (mm)"
)
WELL = "316,2 in 150# RF,25,19,6.6,250,5,150"
LINE_HEADINGS = "Line number,Size (in),Schedule,Design pressure (barg),Design temperature (°C)"
LINES = f"{LINE_HEADINGS}\n8-CW-101-A1,8,40,10,80\n6-CW-900-A1,6,40,90,80\n"
STREAMS = """Stream,Units,S1,S2
Fluid,,water,methane
Temperature,C,40,40
Pressure,bara,6,20
Mass flow,kg/h,230000,15000
"""
# 230 t/h of water at 40 °C (992.4 kg/m³) in a bore of 202.7 mm [m/s].
VELOCITY = 1.995


def index(headings="Line No.,Stream", *rows):
    """An index whose tags, from TW-1 on, have the same well and these further cells."""
    lines = (f"TW-{n},{row},{WELL}\n" for n, row in enumerate(rows or ["8-CW-101-A1,S1"], 1))
    return f"Tag,{headings},{WELL_HEADINGS}\n{''.join(lines)}"


def paper(name):
    return (CASES / "joined" / name).read_bytes()


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def sheets_of(data):
    return load(io.BytesIO(data.encode() if isinstance(data, str) else data))


def joined(tag_list, mapping=None, task="check", **documents):
    """The tag list with these documents, each named after its argument."""
    files = [NamedSheets(f"{name}.csv", sheets_of(data)) for name, data in documents.items()]
    return read_tag_list(sheets_of(tag_list), task, mapping, name="index.csv", joined=files)


def results_of(entries):
    results = solve(entries, Context(starter_reference()))
    return [result_json(*pair, Display()) for pair in zip(entries, results, strict=True)]


def checked(tag_list, mapping=None, **documents):
    """Each tag's result, with the guesses confirmed."""
    return results_of(joined(tag_list, mapping, **documents).confirmed("me").entries)


def velocities(result):
    return [case["values"]["velocity"] for case in result["cases"]]

"""Writing tag lists in each format, and reading them."""

import io

import openpyxl
import xlwt
from odf import opendocument, table, text

from tests.published import CASES
from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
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
            if cell == "":
                continue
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


SAMPLES = [
    CLEAN.encode(),
    (CASES / "vendor-sheet.csv").read_bytes(),
    FORMS["xlsx"],
    FORMS["ods"],
    FORMS["xls"],
]

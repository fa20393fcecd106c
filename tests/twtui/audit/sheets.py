"""Sheets of one well, with another calculation's results after its inputs.

The well's figures by the standard, in water at 60 °C, 6 barg and 2 m/s, worked from the formulas
in docs/equations.md: fa 392.6 Hz, Hf 1.2755, Haf 0.9388, Has 0.9834 and Hc 0.8875, so fn 462.3 Hz
and fnc 410.3 Hz; Ns 0.188, so fs 19.79 Hz and r 0.0482; G 275.1 and ρV²/2 1967 Pa, so drag
0.758 MPa, Smax 1.403 MPa, von Mises 0.762 MPa and So,max 1.254 MPa. At 4 m/s, fs is 40.3 Hz.
"""

import csv
import io

from tests.twtui.taglist.files import results
from twtui.units.display import Display
from twtui.units.wording import worded

INPUTS = {
    "Tag": "TW-1", "Material": "316", "Root dia (mm)": 25, "Tip dia (mm)": 19, "Bore (mm)": 6.6,
    "U length (mm)": 200, "Tip thickness (mm)": 5, "Mounting": "threaded", "Fluid": "water",
    "Temperature (°C)": 60, "Pressure (barg)": 6, "Velocity (m/s)": 2,
}  # fmt: skip
FAST = {"Velocity (m/s)": 22}
# Here Haf is 1 and E is 156.45 GPa, against 195 GPa when cold, so fnc is 394.6 Hz.
HOT_GAS = {"Fluid": "nitrogen", "Temperature (°C)": 540, "Pressure (barg)": 10}


def text_of(rows):
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue()


def sheet(*rows):
    """A table with a row for each of these changes to the inputs. None drops a column."""
    whole = [{k: v for k, v in (INPUTS | row).items() if v is not None} for row in rows]
    return text_of([whole[0], *(row.values() for row in whole)])


def audited(*rows):
    (result,) = results(sheet(*rows))
    return result


def topics(result):
    """Whether each of their statements differs, by its topic."""
    return {each.theirs.topic: each.differs for each in result.audit}


def causes(result):
    return [" + ".join(e.causes) for each in result.audit for e in each.explanations]


def warnings(result):
    return [worded(each, Display()) for each in result.notes if each.code.startswith("their_")]

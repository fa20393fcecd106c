"""Forms and reports as calculators, spreadsheets and word processors print them.

They are model-written, and all of the well of sheets.py.
"""

from tests.twtui.taglist.pdf.printer import drawn


def table(text, widths, *, ruled=True, centred=False, left=40):
    """A block for `pages`. Its cells are apart by |, and a cell's lines by ~."""

    def draw(canvas, top):
        for row in text.strip("\n").splitlines():
            cells = [cell.split("~") for cell in row.split("|")]
            height, x = 6 + 10 * max(map(len, cells)), left
            for lines, width in zip(cells, widths, strict=False):
                if ruled:
                    canvas.rect(x, top - height, width, height)
                for n, line in enumerate(lines):
                    if centred:
                        canvas.drawCentredString(x + width / 2, top - 11 - 10 * n, line)
                    else:
                        canvas.drawString(x + 3, top - 11 - 10 * n, line)
                x += width
            top -= height
        return top - 10

    return draw


def lines(text, font="Helvetica"):
    """A block of plain lines for `pages`."""

    def draw(canvas, top):
        canvas.setFont(font, 9)
        for line in text.strip("\n").splitlines():
            top -= 14
            canvas.drawString(40, top, line)
        return top - 8

    return draw


def pages(*blocks):
    """The bytes of a PDF with the blocks one under the other. None starts a new page."""

    def draw(canvas):
        top = 810
        for block in blocks:
            if block is None:
                canvas.showPage()
            canvas.setFont("Helvetica", 8)
            top = block(canvas, top) if block else 810

    return drawn(draw)


WELL = """
Tag|TW-1|Fluid|Water
Material|316|Temperature|60 °C
Connection|1 NPT|Pressure|6 barg
Insertion length|200 mm|Velocity|2 m/s
Root diameter|25 mm|Tip diameter|19 mm
Bore|6.6 mm|Tip thickness|5 mm
"""
FORM = table(WELL, [130] * 4)
REVISIONS = table(
    """
Rev|Date|Description|By|Chk|App
0|12-Mar-26|Issued for enquiry|JM|RK|PA
1|04-Jun-26|Issued for purchase|JM|RK|PA
""",
    [30, 60, 150, 35, 35, 35],
    centred=True,
)
_TYPED = """
Tag no. ................ : TW-1
INPUT
Fluid .................. : Water
Temperature ............ : 60 deg C
Pressure ............... : 6 barg
Velocity (V) ........... : 2 m/s
Well material .......... : SS316
Connection ............. : 1" NPT
Insertion length (U) ....: 200 mm
Root dia (A) ........... = 25 mm
Tip dia (B) ............ : 19 mm
Bore dia (d) ........... : 6.6 mm
Tip thickness (t) ...... : 5 mm
OUTPUT
Strouhal no. ........... : 0.188
Wake frequency (fw) .... : 19.8 Hz
Natural frequency (fn) . : 410.3 Hz
Ratio fw/fn ............ : 0.048
Bending stress ......... : 0.76 N/mm2
Result ................. : SAFE
"""
_ONE_ROW = """
Natural~Frequency (Hz)|Wake~Frequency (Hz)|Frequency~Ratio|Allowable~Ratio|Bending~Stress (psi)|Result
410|19.8|0.05|0.80|110|PASS
"""  # noqa: E501
_CHECKS = """
Check|Symbol|Calculated|Limit|Unit|Status
Natural frequency|fn|410.3|-|Hz|
Vortex shedding frequency|fs|19.8|164.1|Hz|OK
Frequency ratio|fs/fn|0.048|0.400|-|OK
Static bending stress|SD|0.76|207|MPa|OK
Dynamic stress|So,max|1.25|36.6|MPa|OK
"""
_NUMBERED = """
1|Tag No.|TW-1|2|P&ID|9200-PID-17
3|Fluid|Water|4|Area class|Zone 2 IIB T3
"""
_RANGES = """
|PROCESS CONDITIONS|Unit|Min.|Normal|Max.
5|Temperature|°C|40|50|60
6|Pressure|barg|4|5|6
7|Velocity|m/s|1|1.5|2
"""
_NUMBERED_WELL = """
8|Well material|316|11|Root diameter|25 mm
9|Process connection|1 NPT|12|Tip diameter|19 mm
10|Insertion length|200 mm|13|Bore|6.6 mm
|||14|Tip thickness|5 mm
"""
_CALCULATOR = """
Tag number: TW-1
Step 1 - Your thermowell
Mounting type: Threaded
Thermowell material: 316 Stainless Steel
Unsupported length (L): 200 mm
Root diameter (A): 25 mm
Tip diameter (B): 19 mm
Bore diameter (d): 6.6 mm
Tip thickness (t): 5 mm
Step 2 - Your process
Fluid: Water
Fluid velocity (V): 2 m/s
Temperature (T): 60 °C
Pressure (P): 6 barg
Step 3 - What we found
"""
_CRITERIA = """
Criterion|Result|Actual|Allowed
Frequency ratio|PASS|0.048|0.4
Dynamic stress|PASS|1.25 MPa|36.6 MPa
Steady-state stress|PASS|0.76 MPa|207 MPa
Pressure|PASS|6 barg|568 barg
"""
_WORD_WELL = """
Tag|Material|Connection|Insertion~length~[mm]|Root dia.~[mm]|Tip dia.~[mm]|Bore~[mm]|Tip thickness~[mm]
TW-1|316|1 NPT|200|25|19|6.6|5
"""  # noqa: E501
_WORD_PROCESS = """
Fluid|Temperature|Pressure|Velocity
|°C|barg|m/s
Water|60|6|2
"""
_WORD_RESULTS = """
Natural frequency|Wake frequency|Frequency ratio|Dynamic stress|Result
Hz|Hz|-|MPa|
410.3|19.8|0.048|1.25|Acceptable
"""
WELL_ALONE = """
Tag number|TW-1
Fluid|Water
Material|316
Process connection|1 NPT
Insertion length|200 mm
Root diameter|25 mm
Tip diameter|19 mm
Bore|6.6 mm
Tip thickness|5 mm
"""
_LOAD_CASES = """
Case|Temperature~(°C)|Pressure~(barg)|Velocity~(m/s)
Minimum|40|4|1
Normal|50|5|1.5
Maximum|60|6|2
"""
_CASE_RESULTS = """
Case|fs (Hz)|fnc (Hz)|Frequency ratio|Status
Minimum|9.9|412|0.024|OK
Normal|14.8|411|0.036|OK
Maximum|19.8|410|0.048|OK
"""
_TEMPLATE = """
1.0|GENERAL|||
1.1|Tag number|TW-1||
2.0|SERVICE|||
2.1|Fluid|Water||
2.2|Operating temperature|60|°C|
2.3|Operating pressure|6|barg|
2.4|Velocity|2|m/s|
3.0|THERMOWELL|||
3.1|Material|316||
3.2|Process connection|1 NPT||
3.3|Insertion length|200|mm|
3.4|Root diameter|25|mm|
3.5|Tip diameter|19|mm|
3.6|Bore|6.6|mm|
3.7|Tip thickness|5|mm|
4.0|SENSOR POCKET ANALYSIS|||
4.1|Natural frequency|410.3|Hz|
4.2|Wake frequency|19.8|Hz|
4.3|Frequency ratio|0.048|< 0.4|OK
4.4|Max. allowable pressure|568|bar|OK
"""
_FORMULAS = """
3 Vibration of the element in the pipe
Natural frequency fn = 410.3 Hz
Vortex shedding frequency fs = 19.8 Hz
Frequency ratio r = fs/fn = 0.048 < 0.4   OK
4 Strength
Dynamic stress So,max = 1.25 MPa < 36.6 MPa   OK
Allowable pressure Pc = 568 bar
"""
_GERMAN = """
01 Messstelle|TW-1|07 Einbaulänge|200 mm
02 Medium|Wasser|08 Wurzeldurchmesser|25 mm
03 Temperatur|60 °C|09 Spitzendurchmesser|19 mm
04 Druck|6 barg|10 Bohrung|6,6 mm
05 Geschwindigkeit|2 m/s|11 Bodenstärke|5 mm
06 Werkstoff|316|12 Prozessanschluss|G 1
"""
_GERMAN_CHECKS = """
Nachweis|Einheit|vorhanden|zulässig|Auslastung|Bewertung
Eigenfrequenz|Hz|410,3|||
Frequenzverhältnis|-|0,048|0,4|12 %|erfüllt
Dynamische Spannung|N/mm²|1,25|36,6|3 %|erfüllt
Druck|bar|6|568|1 %|erfüllt
"""
_ONE_WIDE_ROW = """
Fluid|Material|Connection|Temp.~°C|Pressure~barg|Velocity~m/s|U~mm|Root dia~mm|Tip dia~mm|Bore~mm|Tip thk~mm
Water|316|1 NPT|60|6|2|200|25|19|6.6|5
"""  # noqa: E501
_LIMITS_IN_A_ROW = """
|Frequency ratio|Dynamic stress~(MPa)|Static stress~(MPa)|Pressure~(barg)
Calculated|0.048|1.25|0.76|6
Allowable|0.4|36.6|207|568
Status|OK|OK|OK|OK
"""
_BROKEN_HEADINGS = """
Natural|Wake|Frequency|Bending|
Frequency|Frequency|Ratio|Stress|Result
(Hz)|(Hz)||(psi)|
410|19.8|0.048|110|PASS
"""
# Each has its blocks, and the topics of the figures that it states.
PRINTS = {
    "typed": (
        [lines(_TYPED, "Courier")],
        "natural_frequency wake_frequency ratio stress",
    ),
    "results in one row": (
        [FORM, lines("CALCULATED RESULTS"), table(_ONE_ROW, [86] * 6, centred=True)],
        "natural_frequency wake_frequency ratio stress",
    ),
    "checks with symbols": (
        [
            table(WELL.replace("|", ":|", 1), [130] * 4, ruled=False),
            lines("Results"),
            table(_CHECKS, [190, 60, 80, 80, 50, 55]),
        ],
        "natural_frequency wake_frequency ratio steady_stress dynamic_stress",
    ),
    "numbered with ranges": (
        [
            table(_NUMBERED, [22, 100, 140, 22, 100, 141]),
            table(_RANGES, [22, 183, 80, 80, 80, 80]),
            table(_NUMBERED_WELL, [22, 120, 120, 22, 120, 121]),
            REVISIONS,
        ],
        "",
    ),
    "online calculator": (
        [lines(_CALCULATOR), table(_CRITERIA, [150, 80, 100, 100], ruled=False)],
        "ratio steady_stress dynamic_stress",
    ),
    "only small tables": (
        [
            lines("Thermowell assessment\n1. Geometry"),
            table(_WORD_WELL, [64] * 8, centred=True),
            lines("2. Process data"),
            table(_WORD_PROCESS, [110] * 4, centred=True),
            lines("3. Findings"),
            table(_WORD_RESULTS, [100] * 5, centred=True),
        ],
        "natural_frequency wake_frequency ratio dynamic_stress",
    ),
    "cases in rows": (
        [
            table(WELL_ALONE, [160, 160]),
            lines("Load cases"),
            table(_LOAD_CASES, [100] * 4, centred=True),
            lines("Summary"),
            table(_CASE_RESULTS, [90] * 5, centred=True, ruled=False),
            REVISIONS,
        ],
        "installed_frequency wake_frequency ratio",
    ),
    "template": (
        [table(_TEMPLATE, [30, 180, 90, 60, 50])],
        "natural_frequency wake_frequency ratio",
    ),
    "formulas": (
        [FORM, None, lines(_FORMULAS)],
        "natural_frequency wake_frequency ratio dynamic_stress",
    ),
    "German": (
        [table(_GERMAN, [130] * 4), table(_GERMAN_CHECKS, [130, 60, 70, 70, 70, 70])],
        "natural_frequency ratio dynamic_stress",
    ),
    "inputs in one row": (
        [lines("Tag: TW-1"), table(_ONE_WIDE_ROW, [47] * 11), table(_CHECKS, [190] + [60] * 5)],
        "natural_frequency wake_frequency ratio steady_stress dynamic_stress",
    ),
    "headings in three rows": (
        [FORM, table(_BROKEN_HEADINGS, [90] * 5, ruled=False)],
        "natural_frequency wake_frequency ratio stress",
    ),
    "limits in a row": (
        [FORM, lines("Summary"), table(_LIMITS_IN_A_ROW, [100] * 5, centred=True)],
        "ratio steady_stress dynamic_stress",
    ),
    "checks with no headings": (
        [FORM, table(_CHECKS.partition("Status")[2], [190] + [60] * 5)],
        "natural_frequency wake_frequency ratio steady_stress dynamic_stress",
    ),
}

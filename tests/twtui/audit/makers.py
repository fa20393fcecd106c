"""Makers' one-page calculation reports as PDF, model-written, for the well of sheets.py."""

import io

from reportlab.pdfgen.canvas import Canvas


def printed(title, *blocks, ruled=False):
    """A page of blocks, each its columns' left edges and its rows, with cells apart by |."""
    stream = io.BytesIO()
    page = Canvas(stream)
    page.setFont("Helvetica", 8)
    page.drawString(30, 810, title)
    for edges, text in blocks:
        rows = [line.split("|") for line in text.strip().splitlines()]
        for n, cells in enumerate(rows):
            for left, cell in zip(edges, cells, strict=False):
                page.drawString(left + 2, 780 - 13 * n, cell)
        if ruled:
            page.grid(edges, [790 - 13 * n for n in range(len(rows) + 1)])
    page.save()
    return stream.getvalue()


COLUMNS = (30, 230, 290, 360, 420, 490, 560)
LEFT, RIGHT = (30, 150, 180, 245, 280), (300, 450, 490, 535, 570)

INPUTS = """
Tag number||TW-1
Thermowell data
Material||316
Mounting||Threaded
Unsupported length|L|200|mm
Root diameter|A|25|mm
Tip diameter|B|19|mm
Bore diameter|d|6.6|mm
Tip thickness|t|5|mm
Process data
Fluid||Water
Operating temperature|T|60|°C
Operating pressure|P|6|barg
Fluid velocity|V|2|m/s
"""
RESULTS = """
Results
Reynolds number|Re|80165
Strouhal number|Ns|0.188
Scruton number|Nsc|0.035
Approximate natural frequency|fa|392.6|Hz
Frequency correction factor|Hf|1.275
Added fluid mass factor|Ha,f|0.939
Sensor mass factor|Ha,s|0.983
Natural frequency|fn|462.3|Hz
Mounting compliance factor|Hc|0.888
Installed natural frequency|fnc|410.3|Hz
Vortex shedding frequency|fs|19.8|Hz
Frequency ratio|fs/fnc|0.048
Frequency ratio limit|rmax|0.4
In-line resonance velocity|VIR|20.4|m/s
Stress concentration factor|Kt|2.3
Magnification factor|FM|1.002
Dynamic stress|So,max|1.25|MPa
Fatigue stress limit|Sf|36.6|MPa
Steady-state stress|Smax|1.40|MPa
Stress limit|1.5 S|207|MPa
Allowable external pressure|Pc|568|bar
Allowable tip pressure|Pt|6092|bar
Maximum allowable velocity|Vmax|10.4|m/s
Maximum allowable length|Lmax|601|mm
Result||PASS
"""
WITH_LIMITS = """
Tag no.||TW-1
Well material||316 SS
Process connection||1 NPT
Insertion length|U|7.874|in
Root diameter|A|0.984|in
Tip diameter|B|0.748|in
Bore|d|0.260|in
Tip thickness|t|0.197|in
Fluid||Water
Temperature|T|140|°F
Pressure|P|87|psig
Velocity|V|6.56|ft/s
Check|Symbol|Calculated|Unit|Allowable|Status
Natural frequency|fn|462|Hz
Wake frequency|fw|23.2|Hz|< 370|OK
Frequency ratio|r|0.050||< 0.8|OK
Oscillating stress|So,max|182|psi|5,308|OK
Von Mises stress|Smax|110|psi|30,000|OK
Pressure check|P|87|psi|8,240|OK
The thermowell is acceptable.
"""
GERMAN = """
Messstelle||TW-1
Schutzrohr
Werkstoff||316
Prozessanschluss||G 1
Einbaulänge|U|200|mm
Wurzeldurchmesser|A|25|mm
Spitzendurchmesser|B|19|mm
Bohrung|d|6,6|mm
Bodenstärke|t|5|mm
Betriebsdaten
Medium||Wasser
Betriebstemperatur|T|60|°C
Betriebsdruck|p|6|barg
Strömungsgeschwindigkeit|v|2|m/s
Ergebnisse
Reynolds-Zahl|Re|80165
Strouhal-Zahl|Sr|0,188
Eigenfrequenz|fnc|410,3|Hz
Erregerfrequenz|fs|19,8|Hz
Frequenzverhältnis|r|0,048
Zulässiges Frequenzverhältnis|rmax|0,4
Dynamische Spannung|So,max|1,25|N/mm²
Zulässige Spannung|Sf|36,6|N/mm²
Vergleichsspannung|Smax|0,76|N/mm²
Zulässige Spannung|1,5 S|207|N/mm²
Zulässiger Druck|Pc|568|bar
Kritische Geschwindigkeit|vkrit|20,4|m/s
Bewertung||bestanden
"""
LIMITS_FIRST = """\
Vérifications||Limite|Calculé|Unité|Résultat
Fréquence propre|fnc||410.3|Hz
Fréquence de détachement tourbillonnaire|fs|164|19.8|Hz|Conforme
Rapport de fréquences|r|0.4|0.048||Conforme
Contrainte dynamique|So,max|36.6|1.25|MPa|Conforme
"""
SECTIONS = """\
Metal density|rho m|8030|kg/m3
Frequency check
Natural frequency|fn|410|Hz
Ratio|fw/fn|0.048
Limit||0.8
Status||OK
Stress check
Bending stress|Sb|0.76|MPa
Allowable|1.5S|207|MPa
Status||OK
Pressure check
Max. allowable pressure|Pmax|568|bar
Status||OK
Overall result: ACCEPTABLE
"""
TWO_CASES = """\
Fluid||Water
Process data||Unit|Case 1|Case 2
Temperature|T|°C|60|60
Pressure|P|barg|6|6
Velocity|V|m/s|2|4
Calculation results
Natural frequency|fnc|Hz|410.3|410.3
Wake frequency|fs|Hz|19.8|40.3
Max. frequency ratio|rmax||0.4|0.4
Dynamic stress|So,max|MPa|1.25|5.05
Allowable stress|Sf|MPa|36.6|36.6
Evaluation|||OK|OK
"""
TITLE = "Wake frequency calculation to ASME PTC 19.3 TW-2016"
REPORTS = {
    "one column": (TITLE, (COLUMNS, INPUTS + RESULTS.lstrip())),
    "side by side": (TITLE, (LEFT, INPUTS), (RIGHT, RESULTS)),
    "with limits": ("Thermowell calculation report", (COLUMNS, WITH_LIMITS)),
    "limits first": ("Note de calcul", (COLUMNS, INPUTS + LIMITS_FIRST)),
    "in sections": (TITLE, (COLUMNS, INPUTS + SECTIONS)),
    "two cases": (TITLE, (COLUMNS, INPUTS.partition("Process data")[0] + TWO_CASES)),
    "German": ("Schutzrohrberechnung", (COLUMNS, GERMAN)),
}

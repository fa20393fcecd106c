"""Their results, however they are headed and written. The figures are those of sheets.py."""

import pytest

from tests.twtui.audit.sheets import FAST, INPUTS, audited, sheet, text_of, topics, warnings
from tests.twtui.taglist.files import read, results, xlsx
from twtui.intake.context import Context
from twtui.model.order import Header
from twtui.orders.adoption import with_option
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.spreadsheet import result_rows, to_csv
from twtui.units.display import Display

CONTEXT = Context(starter_reference())
FIGURES = (410, 19.8, 0.048, 0.76, 1.25)
ALL = ("natural_frequency", "wake_frequency", "ratio", "steady_stress", "dynamic_stress", "verdict")
# Model-written.
HEADINGS = (
    "fn [Hz]|fs [Hz]|r|Smax [MPa]|So,max [MPa]|Status",
    "f_n [Hz]|f_s [Hz]|Vendor r|σ stat [MPa]|σ dyn [MPa]|ASME PTC 19.3 TW",
    "fn|fw|fw/fn|Von Mises (N/mm2)|Cyclic stress (N/mm2)|Pass/Fail",
    "Vendor nat. freq. Hz|Strouhal frequency, Hz|Ratio|Steady-state stress MPa|Oscillating stress "
    "MPa|WFC result",
    "NATURAL_FREQ_HZ|SHEDDING_FREQ_HZ|FREQ_RATIO|STATIC_STRESS_MPA|DYN_STRESS_MPA|CALC_STATUS",
    "Eigenfrequenz [Hz]|Wirbelablösefrequenz [Hz]|Frequenzverhältnis|Statische Spannung [N/mm²]|"
    "Dynamische Spannung [N/mm²]|Ergebnis",
    "Fréquence propre (Hz)|Fréquence de sillage (Hz)|Rapport de fréquences|"
    "Contrainte statique (MPa)|Contrainte dynamique (MPa)|Résultat",
    "Frecuencia natural (Hz)|Frecuencia de desprendimiento de vórtices (Hz)|"
    "Relación de frecuencias|Esfuerzo estático (MPa)|Tensión dinámica (MPa)|Resultado",
    "Frequenza naturale (Hz)|Frequenza di distacco dei vortici (Hz)|Rapporto di frequenza|"
    "Sforzo statico (MPa)|Sollecitazione dinamica (MPa)|Esito",
    "Eigenfrequentie (Hz)|Wervelfrequentie (Hz)|Frequentieverhouding|Statische spanning (MPa)|"
    "Dynamische spanning (MPa)|Resultaat",
    "Frequência natural (Hz)|Frequência de esteira (Hz)|Razão de frequências|Tensão estática (MPa)|"
    "Tensão dinâmica (MPa)|Resultado",
)


def exported(entries, found):
    return to_csv(result_rows(make_order(Header(), entries, found, CONTEXT), Display()))


@pytest.mark.parametrize("headings", HEADINGS, ids=lambda text: text[:20])
def test_headings(headings):
    result = audited(dict(zip(headings.split("|"), (*FIGURES, "OK"), strict=True)))
    assert topics(result) == dict.fromkeys(ALL, False)
    assert result.notes == audited({}).notes


@pytest.mark.parametrize(
    ("theirs", "topic"),
    [
        ({"Dynamic stress (psi)": 182}, "dynamic_stress"),
        ({"Dynamic stress": "0.182 ksi"}, "dynamic_stress"),
        ({"Smax (MPa)": 1.40}, "steady_stress"),
        ({"Bending stress (kPa)": 758}, "stress"),
        ({"Stress at in-line resonance (psi)": "1,886,000"}, "inline_stress"),
        ({"Frequency ratio (%)": 4.8}, "ratio"),
        ({"fs/fnc": "4.8 %"}, "ratio"),
        ({"Frequency ratio": "0.048 < 0.4"}, "ratio"),
        ({"fn/fs": 20.7}, "inverse_ratio"),
        ({"Natural frequency (kHz)": 0.41}, "natural_frequency"),
        ({"Natural frequency": "410 Hz (note 2)"}, "natural_frequency"),
        ({"Natural frequency, ideal (Hz)": 462}, "ideal_frequency"),
        ({"Approx. natural frequency fa (Hz)": 393}, "ideal_frequency"),
        ({"Eigenfrequenz eingebaut (Hz)": 410}, "installed_frequency"),
    ],
    ids=str,
)
def test_units_and_forms(theirs, topic):
    result = audited(theirs)
    assert topics(result) == {topic: False}
    assert abs(result.audit[0].difference) < 0.01 and result.verdict == "pass"


@pytest.mark.parametrize("headings", ["fn (Hz)|fnc (Hz)", "Natural frequency|Mounted frequency"])
def test_the_ideal_and_the_installed_frequency(headings):
    result = audited(dict(zip(headings.split("|"), (462, 410), strict=True)))
    assert topics(result) == {"ideal_frequency": False, "installed_frequency": False}


def test_limits_and_factors_are_no_results():
    others = {
        "Frequency limit (Hz)": 164, "Max. frequency ratio": 0.4, "Allowable frequency ratio": 0.8,
        "Required natural frequency (Hz)": 50, "Min. natural frequency (Hz)": 50,
        "Allowable dynamic stress (MPa)": 36.6, "Static stress limit (MPa)": 207,
        "Yield stress (MPa)": 205, "Hoop stress (MPa)": 0.7, "Stress ratio": 0.03,
        "Frequency factor Hf": 1.28, "In-line frequency ratio": 0.096, "Strouhal number": 0.188,
        "2nd mode natural frequency (Hz)": 2100, "Max allowable velocity (m/s)": 10.4,
        "Hydrotest result": "Fail", "WFC required": "Yes",
    }  # fmt: skip
    result = audited({"Natural frequency (Hz)": 410, "Frequency ratio": 0.048} | others)
    assert topics(result) == {"natural_frequency": False, "ratio": False}
    assert result.verdict == "pass"


def test_a_stress_with_no_unit_is_shown_but_not_compared():
    (shown,) = audited({"Dynamic stress": 182}).audit
    assert (shown.theirs.text, shown.value, shown.differs) == ("182", None, False)


def test_verdicts():
    passing = "OK|Acceptable|bestanden|✓|i.O.|conforme|Cumple|idoneo|voldoet|Aprovado|PASS (r<0.4)"
    failing = "NOT OK|nicht bestanden|✗|n.i.O.|non conforme|No cumple|voldoet niet|Reprovado|NOK"
    words = [*passing.split("|"), *failing.split("|"), "pending", "see report"]
    found = results(sheet(*({"Tag": f"TW-{n}", "Result": w} for n, w in enumerate(words))))
    differing = [[each.differs for each in result.audit] for result in found]
    assert differing == [[False]] * 11 + [[True]] * 9 + [[]] * 2


def test_a_verdict_on_one_check_is_held_against_that_check():
    theirs = {"Frequency check": "OK", "Fatigue check": "Fail", "Pressure check": "OK"}
    assert topics(audited(FAST | theirs)) == {
        "frequency_check": True, "dynamic_check": False, "pressure_check": False,
    }  # fmt: skip


def test_an_excitation_is_their_wake_frequency_only_if_their_ratio_says_so():
    theirs = {"Natural frequency (Hz)": 410, "Frequency ratio": 0.048}
    assert "wake_frequency" in topics(audited(theirs | {"Excitation frequency (Hz)": 19.8}))
    assert audited(theirs | {"Excitation frequency (Hz)": 400}).verdict == "review"


def test_a_form_with_symbols_limits_and_ticks():
    rows = [
        *([label, "", value] for label, value in INPUTS.items()),
        ["Results"],
        ["Natural frequency", "fn", 462.3, "Hz"],
        ["Natural frequency", "fnc", 410.3, "Hz"],
        ["Frequency ratio", "fs/fnc", 0.048, "", 0.4, "✓"],
        ["Stress", "So,max", 1.25, "MPa", 36.6, "✓"],
        ["Result", "", "Acceptable"],
    ]
    (result,) = results(xlsx(rows))
    stated = "installed_frequency ideal_frequency ratio dynamic_stress frequency_check verdict"
    assert topics(result) == dict.fromkeys([*stated.split(), "dynamic_check"], False)
    assert result.verdict == "pass"


def test_headings_over_two_rows():
    rows = [
        ["Well", *[""] * (len(INPUTS) - 1), "Frequency (Hz)", "", "Static stress (MPa)", "", ""],
        [*INPUTS, "Natural", "Wake", "Calculated", "Allowable", "Status"],
        [*INPUTS.values(), 410, 19.8, 0.76, 207, "OK"],
    ]
    stated = ("natural_frequency", "wake_frequency", "steady_stress", "verdict")
    assert topics(results(text_of(rows))[0]) == dict.fromkeys(stated, False)


def test_a_form_whose_values_say_ok_is_no_report():
    rows = [*map(list, INPUTS.items()), ["Visual inspection", "OK"], ["Marking", "OK"]]
    (result,) = results(text_of(rows))
    assert (result.verdict, result.cases[0].fluid, result.audit) == ("pass", "water", ())


def test_lines_of_a_mail():
    lines = [f"{label}: {value}" for label, value in INPUTS.items()]
    lines += ["Natural frequency: 462 Hz", "fs = 19.8 Hz", "Result: Acceptable"]
    (result,) = results("\n".join(lines))
    assert [each.theirs.text for each in result.audit] == ["462 Hz", "19.8 Hz", "Acceptable"]


def test_what_their_well_could_carry_is_no_design_pressure():
    theirs = {"Dynamic stress (MPa)": 1.25, "Fatigue allowable (MPa)": 36.6}
    result = audited(theirs | {"Max allowable pressure (bar)": 568, "Acceptable (Y/N)": "Y"})
    assert result.cases[0].values["design_pressure"] == 6e5
    assert topics(result) == {"dynamic_stress": False, "verdict": False}


def test_an_export_reads_back_with_the_same_audit():
    rows = [
        [*INPUTS, "Natural frequency", "Dynamic stress", "Stress limit", "Result"],
        [*[""] * len(INPUTS), "Hz", "psi", "psi", ""],
        [*INPUTS.values(), 462, 182, 5308, "NOT OK"],
    ]
    entries = read(text_of(rows)).entries
    (first,) = solve(entries, CONTEXT)
    assert len(first.audit) == 3 and len(warnings(first)) == 2
    assert results(exported(entries, [first]))[0].audit == first.audit


def test_our_own_results_are_not_audited():
    entries = read(sheet(FAST)).entries
    assert results(exported(entries, solve(entries, CONTEXT)))[0].audit == ()


def test_a_remedy_ends_the_audit_of_the_old_well():
    (entry,) = read(sheet({"Velocity (m/s)": 12, "Natural frequency (Hz)": 410})).entries
    (result,) = solve([entry], CONTEXT, fix=True)
    shorter = next(each for each in result.remedies if each.well.length < result.well.length)
    entries = [with_option(entry, result, shorter, Display())]
    found = solve(entries, CONTEXT)
    assert result.audit and not found[0].audit
    assert results(exported(entries, found))[0].audit == ()

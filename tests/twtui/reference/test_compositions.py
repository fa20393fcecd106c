"""Compositions as engineers write them. The texts are model-written."""

import pytest

from twtui.model.errors import InputError
from twtui.model.text import keys_in
from twtui.reference.compositions.components import components, listing
from twtui.reference.compositions.composition import read_composition
from twtui.reference.fluids.coolprop import ask

WRITTEN = {
    "CH4 90.5, C2H6 6, N2 3.5": [
        "methane 90.5, ethane 6, nitrogen 3.5",
        "C1 90.5%; C2 6%; N2 3.5%",
        "90.5% CH4, 6% C2H6, 3.5% N2",
        "90.5%CH4+6%C2H6+3.5%N2",
        "90,5 % Methan / 6 % Ethan / 3,5 % Stickstoff",
        "CH4 90,5, C2H6 6, N2 3,5",
        "CH4 90,5,C2H6 6,N2 3,5",
        "CH4,90.5,C2H6,6,N2,3.5",
        "CH4=0.905 C2H6=0.06 N2=0.035",
        "C1=90.5; C2=6; N2=3.5",
        "C1 = 90.5; C2= 6; N2 = 3.5",
        "CH₄: 90.5 mol%\nC₂H₆: 6 mol%\nN₂: 3.5 mol%",
        "C1-90.5% C2-6% N2-3.5%",
        "CH4 (90.5%), C2H6 (6%), N2 (3.5%)",
        "Methane[0.905]&Ethane[0.06]&Nitrogen[0.035]",
        "CH4/C2H6/N2 90.5/6/3.5",
        "90.5/6/3.5 % C1/C2/N2",
        "Fuel gas C1/C2/N2 = 90.5/6/3.5 (mol %)",
        "Natural gas (90.5% CH4, 6% C2H6, 3.5% N2)",
        "Natural gas 90.5% CH4 6% C2H6 3.5% N2",
        "K-101 suction (MW 17.4): C1 90.5, C2 6, N2 3.5",
        "Fuel gas, 40 kg/m3: C1 90.5, C2 6, N2 3.5",
        "methane w/ 6% C2 and 3.5% N2",
        "Restgas: C1 90.5, C2 6, N2 3.5",
        "Biogas with 90.5 % CH4, 6 % C2H6 and 3.5 % N2",
        "Natural gas C1 90.5 C2 6 N2 3.5",
        "Sales gas, mol%: C1 90.5 | C2 6 | N2 3.5 | Total 100",
        "Erdgas H: Methan 90,5 Vol.-%, Ethan 6 Vol.-%, Stickstoff 3,5 Vol.-%",
        "gaz naturel : 90,5 % de méthane, 6 % d'éthane et 3,5 % d'azote",
        "metano 90,5 %, etano 6 % y nitrógeno 3,5 % molar",
        "metano 90,5%; etano 6%; azoto 3,5% (v/v)",
        "methaan 90,5%, ethaan 6% en stikstof 3,5%",
        "metano 90,5%, etano 6% e nitrogênio 3,5%",
        "C2 6%, N2 3.5%, balance methane",
        "C2 6%, C1 bal., N2 3.5%",
        "C2 6 C1 bal N2 3.5",
        "6% Ethan, 3,5% N2, Rest Methan",
        "methane with 6% ethane and 3.5% nitrogen",
        "Methane (6% C2, 3.5% N2)",
        "CH4 90.5%, 6% C2H6, N2 35,000 ppm",
        "C1 90.5, C2 6, N2 3.5, CO2 0, H2S nil (lean case)",
        "C1 9.05e-1 C2 6E-02 N2 .035",
        "methane90.5% ethane6% nitrogen3.5%",
    ],
    "H2 75, N2 25": [
        "H2:N2 3:1",
        "H2/N2 mix: H2 75%, N2 25%",
        "25 % N2 in H2",
        "Syngas H2 75 N2 25",
    ],
    "C2H4 60, C2H6 30, C4H8 10": [
        "C2= 60, C2 30, 1-butene 10",
        "C2==60, C2=30, butene=10",
        "60% C2=, 30% C2, 10% C4=",
    ],
    "CH4 98, C6+ 2": [
        "C1 98, C6+ 2",
        "98% C1, 2% C6+",
        "methane 98, hexanes plus 2",
        "Methan 98; Hexan+ 2",
    ],
    "CH4 95, nC4 3, iC4 2": [
        "95%C1+3%C4+2%iC4",
        "C1 95 n-C4 3 i-C4 2",
        "C1 95, n-butane 3, iso-butane 2",
    ],
    "air 90, CO2 10": ["air 90 %, CO2 10 %", "Luft mit 10 % Kohlendioxid"],
    # 50/16.043 and 50/44.010 moles
    "CH4 73.29, CO2 26.71": [
        "CH4 50 wt%, CO2 50 wt%",
        "mass %: CH4 50, CO2 50",
        "CH4 50 %, CO2 50 % (w/w)",
        "CH4 50 Gew.-%; CO2 50 Gew.-%",
        "CH4 50 Ma.-%; CO2 50 Ma.-%",
        "CH4 50 % m/m, CO2 50 % m/m",
        "CH4 50 %wt, CO2 50 %wt",
        "CH4 50 %, CO2 50 % en peso",
        "CH4 50 % massique, CO2 50 % massique",
        "CH4 50, CO2 50 (by weight)",
        "CH4 0.5 kg/kg, CO2 0.5 kg/kg",
        "mass fractions CH4 0.5, CO2 0.5",
    ],
    "CO2 100": ["CO2 99.9 %", "100% carbon dioxide", "CO2 99.5 %, others 0.5 %"],
}
REFUSED = {
    "methane 60%; ethane 10%": "add up to 70 %",
    "methane 90%; ethane 11.5%": "add up to 101.5 %",
    "CH4 0.9 %, N2 0.1 %": "add up to 1 %",
    "CH4 80, N2 30, balance CO2": "add up to 110 %",
    "CH4 90, N2 5, acetylene 5": "'acetylene' is not a component",
    "CH4 90, N2 5, others 5": "'others' is not a component",
    "CH4 90, N2 5, methane 5": "methane is given twice",
    "CH4 90 mol%, N2 10 wt%": "may be by mass",
    "CH4 90 %, N2 10 %, H2S 50 ppmw": "may be by mass",
    "CH4 50 %m, CO2 50 %m": "no share|one share",
    "N2 0.5, balance CH4": "fractions or percentages",
    "CH4 85-90 %, N2 10-15 %": "one share",
    "CH4 90 %, N2 10 %, H2S": "hydrogen sulphide has no share",
    "CH4 90 % N2 10 % H2S": "one share",
    "N2 (79 %) O2 (21 %) H2O": "one share",
    "chloro benzene 50 %, toluene 50 %": "one share",
    "50 % toluene, 50 % benzene sulphonate": "one share",
    "CH4 90 %, N2 10 %, with sand": "'sand' has no share",
    "Crude oil: C1 90, C2 10": "cannot describe",
    "C1 70, C7+ 30": "too much to guess",
    "CH4 bal, N2 bal, CO2 2 %": "only one",
    "Air (21 % O2)": "add up to 21 %",
    "W-101 outlet: C1 90, C2 10": "may be by mass",
    "Mass flow case: C1 90, C2 10": "may be by mass",
    "Diesel + H2 95 %, H2S 5 %": "'diesel' has no share",
    "Diesel, hydrogen, 5 % H2S": "add up to 5 %",
    "Water with 2 ppm chlorine": "add up to",
    "ar 95 %, CO2 5 %": "argon or air",
    "Natural gas, 90 % methane": "add up to 90 %",
    "Gas + condensate: C1 90, C2 10": "'condensate' has no share",
    "C1 90, C2 10 (with liquids)": "'liquids' has no share",
    "acetylene 5 %: C1 90, C2 10": "add up to 105 %",
}
NAMES = [
    "sulphuric acid 98 %", "caustic soda 50 %", "ammonia 25 %", "HCl 20 %", "ethanol 96 %", "CO2",
    "water/glycol 70/30", "sour gas 8 % H2S", "propane/butane", "steam 40 bar", "R134a", "",
    "hydrogen peroxide 100 %", "30 % MEG in water", "C3", "water 0 %",
]  # fmt: skip


def test_every_way_of_writing_gives_the_same_shares():
    read = {text: str(read_composition(text)) for texts in WRITTEN.values() for text in texts}
    assert read == {text: f"{meant} mol %" for meant, texts in WRITTEN.items() for text in texts}


@pytest.mark.parametrize("text", REFUSED)
def test_what_is_not_a_whole_composition_is_refused(text):
    with pytest.raises(InputError, match=REFUSED[text]):
        read_composition(text)


def test_a_name_is_no_composition():
    assert [name for name in NAMES if read_composition(name)] == []


def test_shares_that_nearly_make_a_whole_are_scaled():
    assert read_composition("CH4 89.1, N2 9.9").shares == pytest.approx(
        {"methane": 0.9, "nitrogen": 0.1}
    )


def test_blends_and_heavy_ends_are_split():
    assert read_composition("air 90, C6+ 5, O2 5").shares == pytest.approx(
        {"nitrogen": 0.70308, "oxygen": 0.23864, "argon": 0.00828}
        | {"hexane": 0.03, "heptane": 0.015, "octane": 0.005}
    )


def test_traces():
    found = read_composition("N2 bal, O2 3 %, NOx 200 ppm, H2S 1520.5 mg/Nm3, NH3 traces")
    assert found.left_out == ("nox",)
    # 1.5205 g of H2S is 1/22.414 mol, in the 1000/22.414 mol of a normal cubic metre.
    assert found.shares["hydrogen sulphide"] == pytest.approx(0.001, rel=1e-3)
    assert found.shares["ammonia"] == 0


def test_hazards():
    hazards = {
        "N2 79, O2 21": "none",
        "N2 60, O2 40": "oxidising",
        "N2 90, H2 10": "flammable",
        "CH4 99.9, H2S 0.1": "toxic",
    }
    assert {text: read_composition(text).hazard for text in hazards} == hazards


def test_components_are_coolprops_and_share_no_name():
    for each in components().values():
        assert each.molar_mass == pytest.approx(
            1000 * ask("limits", each.coolprop)["molar_mass"], abs=1e-4
        )
    names = [key for each in listing("components").values() for key in keys_in(each["names"])]
    assert len(names) == len(set(names))

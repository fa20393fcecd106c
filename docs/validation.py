"""The validation page, worked out from the cases."""

import statistics

from docs.markdown import NOTE, table
from tests import published
from twtui.units.display import figures

COLUMNS = ("Published", "Ours", "Difference")


def beside(expected, ours):
    return (
        figures(expected, 5),
        figures(ours, 5),
        f"{round((ours / expected - 1) * 100, 2) + 0:+.2f} %",
    )


def worked_examples(*, separately):
    for row in published.rows("expected.csv"):
        if row["source"].startswith("Calculated") == separately:
            ours = published.ours(row)
            compared = (
                (row["expected"], ours, "same" if ours == row["expected"] else "DIFFERS")
                if row["quantity"] == "verdict"
                else beside(float(row["expected"]), ours)
            )
            source = () if separately else (row["source"],)
            yield row["tag"], row["method"], row["quantity"], *compared, *source


def installed():
    for row in published.rows("installed/expected.csv"):
        method = row["command"].partition("--method ")[2] or "tw2016"
        values = published.results(f"installed/{row['file']}", method)[row["tag"]]["cases"][0][
            "values"
        ]
        for name, wanted in (claim.split("=") for claim in row["expect"].split("; ")):
            if name in values:
                yield row["tag"], name, wanted.replace("..", " to "), figures(values[name])


def mean_difference(triples):
    return f"{statistics.mean(abs(ours / f - 1) for _, f, ours in triples) * 100:.1f} %"


def validation():
    beam, standard, old = (
        mean_difference(published.measured(m)) for m in ("beam", "tw2016", "ptc1974")
    )
    sprung = list(published.with_rig_spring())
    tested = [
        (tag, *beside(f, ours), *beside(f, softer)[1:])
        for (tag, f, ours), (_, _, softer) in zip(published.measured("beam"), sprung, strict=True)
    ]
    roots = zip(published.CANTILEVER_ROOTS, published.cantilever_roots(), strict=True)
    modes = [(n, *beside(*pair)) for n, pair in enumerate(roots, 1)]
    kf = [(well, length, *beside(*pair)) for well, length, *pair in published.kf_table()]
    case = "Tag", "Method", "Quantity"
    return f"""# Validation

{NOTE} The inputs are in [tests/cases](../tests/cases/README.md), and the
[sources](sources.md) have their own page. Figures are SI.

## Published worked examples

{table((*case, *COLUMNS, "Source"), worked_examples(separately=False))}

## Calculated separately

Nobody published these. They were worked out by a separate program from the same equations and data, so
they guard against slips in the code, and say nothing of the equations.

{table((*case, "Separately", *COLUMNS[1:]), worked_examples(separately=True))}

## Measured natural frequencies

H. J. Sigler struck wells that were screwed into a steel joist. The mean difference is {beam} for
`beam`, {standard} for `tw2016` and {old} for `ptc1974`. One spring of 109 kN·m/rad in series, for the
joist, takes `beam` to {mean_difference(sprung)}. That spring is a fitted constant, so the model is left
without it; give `root_stiffness` where a support is known. P10-488 is recorded 9 % above a perfect
clamp, and the thesis's own repeats differ by 5.5 %.

{table(("Well", "Measured", "`beam`", "Difference", "With the spring", "Difference"), tested)}

## Exact cantilever

The roots of cos x cosh x = −1, against `beam` on a slender clamped tube.

{table(("Mode", "Exact", *COLUMNS[1:]), modes)}

## Kf

The table of ASME PTC 19.3-1974, against `ptc1974`.

{table(("Root, tip, bore", "Length, in", *COLUMNS), kf)}

## The well as installed

| Model | Basis | Error |
| --- | --- | --- |
| Response time | The first moment of radial conduction, which a test holds within 1 % of a transient solution. The sensor's conductivity is fitted to makers' times for bare sensors, and the contact to Endress+Hauser's TR66 | On ten published times of two other makers, with bores assumed, slow by 1.0 to 1.7 times in water and 1.5 to 2.4 in air. Clearance and paste are not validated |
| Pipe wall temperature | Dittus and Boelter inside; free convection and radiation, or mineral wool, outside | Not compared with measurements |
| Wall stiffness | A fit to 80 solid finite-element models | Within 4 % on 18 others |
| Mounted frequency | A Timoshenko beam of nozzle, flanges, head and well. A test gets the rigid frequency as wall and nozzle stiffen | Within 7.2 % of a solid model of the whole assembly in 11 cases. It has met no physical test |
| Wet steam | An even mixture | Not compared with measurements |

A 25/19 mm well, 300 mm long, on NPS 1-1/2 class 300 and NPS 12 schedule 40 was calculated separately to
have modes at 99.8 and 212.9 Hz across the pipe, and 117.9 and 213.3 Hz along it; a test holds ours within
1 %. These figures were calculated separately too, but for Monju's, which is from a published sheet:

{table(("Tag", "Quantity", "Expected", "Ours"), installed())}
"""

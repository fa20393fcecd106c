"""The validation page, worked out from the cases."""

import statistics

import numpy as np

from docs.markdown import NOTE, table
from tests import published
from twtui.assessment.mount.pipe_wall import DIRECTIONS, wall_stiffness
from twtui.units.display import figures

# The main figures of the standard's examples: each one's label, and its unit's size in SI.
MAIN_FIGURES = {
    "natural_frequency": ("Natural frequency, Hz", 1),
    "shedding_frequency": ("Shedding frequency, Hz", 1),
    "dynamic_stress": ("Dynamic stress, MPa", 1e6),
    "steady_stress": ("Steady stress, MPa", 1e6),
    "shank_pressure": ("Shank pressure, MPa", 1e6),
}
SEPARATE = "Calculated separately"
# The modulus of the finite-element models of a pipe's wall [Pa].
WALL_MODULUS = 195e9


def validation():
    """The text of validation.md."""
    beam, standard, old = (_mean(published.measured(m)) for m in ("beam", "tw2016", "ptc1974"))
    kf = [ours / theirs - 1 for _, _, theirs, ours in published.kf_table()]
    roots = list(zip(published.CANTILEVER_ROOTS, published.cantilever_roots(), strict=True))
    return f"""# Validation

{NOTE}

This page sets twtui's results beside published and measured figures. The inputs, and every expected figure with its origin,
are in [tests/cases](../tests/cases/README.md). To repeat the standard's examples, run:

```sh
twtui check tests/cases/standard.csv --details
```

## Published worked examples

These are the main figures of the two examples of ASME PTC 19.3 TW:

{table(("Figure", "8-1, published", "8-1, twtui", "8-2, published", "8-2, twtui"), _main_figures())}

The next table covers every figure that is compared. Nobody published those of its last row. A separate program worked them out from the same
equations, so they guard only against slips in the code.

{table(("Source", "Method", "Figures", "Largest difference", "Same verdict"), _by_source())}

Against the {len(kf)} frequency constants Kf of ASME PTC 19.3-1974, `ptc1974` is {min(kf) * 100:.1f} to {max(kf) * 100:.1f} % high. `beam` gives the first three roots
of an exact cantilever within {_largest(roots)}.

## Measured natural frequencies

H. J. Sigler struck wells that were screwed into a steel joist, and measured their frequencies. On average `tw2016` differs from
them by {standard}, `beam` by {beam} and `ptc1974` by {old}. The thesis's own repeats differ by 5.5 %, and P10-488 is recorded 9 %
above what a perfect clamp would give.

{table(("Well", "Measured, Hz", "`tw2016`", "`beam`"), _measured())}

A spring of 109 kN·m/rad for the joist takes `beam` to {_mean(published.with_rig_spring())} on average. That spring is fitted to these very
wells, so the model is left without it. Give `root_stiffness` where you know a support.

## The well as installed

**The response time** is a formula for radial conduction, which agrees with a transient solution within 1 %. Its constants are fitted to
makers' times for bare sensors, and to Endress+Hauser's TR66. Clearance and paste are not validated.

**The pipe wall's temperature** and **wet steam** have not been compared with measurements.

**The mounted frequency** has met no physical test. Its model of the pipe's wall is a fit to 80 solid finite-element results, which
are in `tests/cases/wall-stiffness.csv`. The fit differs from them as follows:

{table(("Stiffness", "Root mean square", "Range"), _wall_fit())}

One well on its nozzle was calculated separately to have modes at 99.8 and 212.9 Hz across the pipe, and at 117.9 and 213.3 Hz along it.
twtui agrees within 1 %. `tests/cases/installed` has further response times, errors and frequencies that were calculated separately.

## What cannot be worked out again

The separate programs and the finite-element solver were model-written, and are not in this repository. The tests compare twtui with the results that they
recorded, but you cannot produce those results again. For these three comparisons the repository lacks even the data, so no test holds them:

- The wall's stiffness was within 4 % on 18 further finite-element models. The table above is the safer guide.
- The mounted frequency was within 7.2 % of solid models of 11 whole assemblies.
- Against ten published response times of two other makers, with the bores assumed, twtui's were 1.0 to 1.7 times as long in water,
  and 1.5 to 2.4 times in air.
"""


def _main_figures():
    expected = {(row["tag"], row["quantity"]): row for row in published.rows("expected.csv")}
    for name, (label, size) in MAIN_FIGURES.items():
        rows = [expected[tag, name] for tag in ("EX-8-1", "EX-8-2")]
        numbers = [each for row in rows for each in (float(row["expected"]), published.ours(row))]
        yield label, *(figures(number / size, 4) for number in numbers)


def _by_source():
    """One row for each source and method, with those calculated separately last."""
    groups = {}
    for row in published.rows("expected.csv"):
        groups.setdefault((_work(row["source"]), row["method"]), []).append(row)
    for source, method in sorted(groups, key=lambda key: key[0] == SEPARATE):
        rows = groups[source, method]
        verdicts = [row for row in rows if row["quantity"] == "verdict"]
        pairs = [(float(r["expected"]), published.ours(r)) for r in rows if r not in verdicts]
        same = sum(published.ours(row) == row["expected"] for row in verdicts)
        yield (
            source,
            f"`{method}`",
            len(pairs) or "",
            _largest(pairs) if pairs else "",
            f"{same} of {len(verdicts)}" if verdicts else "",
        )


def _work(source):
    """The work that a source names, without the place in it."""
    if source.startswith("Calculated"):
        return SEPARATE
    if source.startswith("Sigler"):
        return "Sigler's thesis"
    return source.partition(" example ")[0]


def _measured():
    both = zip(published.measured("tw2016"), published.measured("beam"), strict=True)
    for (tag, measured, standard), (_, _, beam) in both:
        differences = (f"{(ours / measured - 1) * 100:+.1f} %" for ours in (standard, beam))
        yield tag, figures(measured, 4), *differences


def _wall_fit():
    models = published.rows("wall-stiffness.csv")

    def column(name):
        return np.array([float(row[name]) for row in models])

    sizes = {name: column(f"{name}_mm") / 1000 for name in ("Do", "T", "do", "t")}
    for direction, label in (("lift", "Across the pipe"), ("drag", "Along the pipe")):
        fitted = wall_stiffness(WALL_MODULUS, **sizes, fit=DIRECTIONS[direction])
        errors = (fitted / column(f"K_{direction}_Nm") - 1) * 100
        typical = np.sqrt(np.mean(errors**2))
        yield label, f"{typical:.1f} %", f"{errors.min():+.1f} to {errors.max():+.1f} %"


def _largest(pairs):
    return f"{max(abs(ours / expected - 1) for expected, ours in pairs) * 100:.3f} %"


def _mean(triples):
    return f"{statistics.mean(abs(ours / f - 1) for _, f, ours in triples) * 100:.1f} %"

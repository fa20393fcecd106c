"""The page of checks and values, from the catalogue of terms."""

from docs.markdown import NOTE, table
from twtui.model.glossary import CHECKS, GROUPS, VALUES


def equations():
    """The text of equations.md."""
    checks = table(("Name", "Rule"), [(f"`{name}`", t.equation) for name, t in CHECKS.items()])
    values = "\n\n".join(
        f"## Values: {title.lower()}\n\n{table(('Name', 'Equation'), rows)}"
        for group, title in GROUPS.items()
        if (rows := [(f"`{name}`", t.equation) for name, t in VALUES.items() if t.group == group])
    )
    methods_by_equation = {}
    for name, term in VALUES.items():
        for method, equation in term.by_method.items():
            methods_by_equation.setdefault((name, equation), []).append(f"`{method}`")
    others = [
        (f"`{name}`", ", ".join(methods), equation)
        for (name, equation), methods in methods_by_equation.items()
    ]
    return f"""# Checks, values and equations

{NOTE}

Look up a check or a value here by its name in the JSON result. To see the equations with the
numbers of one well, run:

```sh
twtui check examples/wells.csv --only TW-102 --details
```

| Symbols | Stand for |
| --- | --- |
| A, B, d, t | Root diameter, tip diameter, bore and tip thickness |
| L, Ls, L0 | Length, the step's length and the shielded length |
| b, bs | The fillet radius at the root and at the step |
| V, ρ, μ, P | The fluid's velocity, density, viscosity and gauge pressure |
| E, ρm, S, Sf | The metal's modulus, density, allowable stress and fatigue strength |
| D, a, I | The shank's diameter, area and second moment at a distance x from the root |
| U or h, k, C | Film coefficient, thermal conductivity and heat capacity per length |

## Checks

{checks}

{values}

## Where other methods differ

{table(("Name", "Method", "Equation"), others)}
"""

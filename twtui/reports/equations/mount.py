"""The equations of the well on its real support."""

from twtui.assessment.mount.modes import STIFFENINGS, mounted_modes
from twtui.assessment.mount.pipe_wall import DIRECTIONS
from twtui.assessment.mount.support import support_of
from twtui.methods.core.arrays import Service, Wells
from twtui.model.brief import Brief, Case
from twtui.model.glossary import VALUES
from twtui.model.well import Well
from twtui.reference.catalogue import Reference
from twtui.reports.equations.rerun import scalar
from twtui.reports.equations.worksheet import Worksheet

# The symbol of each saved value that the sheet leads to.
RESULTS = {"mounted_frequency": "fm"}
_SIZES = {
    "Do": "Pipe's outside diameter",
    "T": "Pipe's wall",
    "do": "Branch's outside diameter",
    "t": "Branch's wall",
    "H": "Branch's height",
    "df": "Diameter of its flange or top",
    "tf": "Thickness of its flange or top",
    "head_offset": "Head's offset",
}
# What the symbols of each direction end in, and the direction in words.
_DIRECTIONS = {"lift": ("_l", "across the pipe"), "drag": ("_d", "along the pipe")}
_SOURCE = (
    "solved numerically: the lowest mode of wall, branch, flanges, head and well that stresses "
    f"the root, with the wall {min(STIFFENINGS):g} to {max(STIFFENINGS):g} times as stiff"
)


def mount_sheet(well: Well, brief: Brief, case: Case, tables: Reference) -> Worksheet:
    """The lines that lead to the frequency as mounted; none if the support is not modelled."""
    sheet = Worksheet()
    support, _ = support_of(brief, well, tables)
    if support is None:
        return sheet
    service = Service.of([(brief, case, tables.alloy(well.material))])
    for symbol, label in _SIZES.items():
        sheet.take(symbol, label, getattr(support, symbol), "length")
    sheet.take("head_mass", "Head's mass", support.head_mass, "kg")
    sheet.take("E", "Modulus", scalar(service.E), "modulus")
    sheet.work("Ch = 2.85 * (T / do)^3 * (do / t)^0.37", "Give of the wall at the hole")
    (lowest,) = mounted_modes(Wells.of([well]), service, [support]).lowest
    for (direction, fit), frequency in zip(DIRECTIONS.items(), lowest, strict=True):
        end, words = _DIRECTIONS[direction]
        bending = (
            f"Cb{end} = {fit.a} * ln(1 + ({fit.b} * sqrt(Do * T) / do)^{fit.p})"
            f" * (1 - do / Do)^({fit.r}) * (1 + {fit.e} / (1 + (t / (0.41 * T))^2))"
        )
        sheet.work(bending, f"Give of the wall in bending, {words}")
        sheet.work(f"K{end} = E * T^3 / (Cb{end} + Ch)", f"Wall's stiffness, {words}", "N·m/rad")
        label, needs = VALUES[f"{direction}_frequency"].label, (f"K{end}", "head_mass", *_SIZES)
        sheet.take(f"f{end}", label, float(frequency), "frequency", source=_SOURCE, needs=needs)
    sheet.work("fm = min(f_l, f_d)", VALUES["mounted_frequency"].label, "frequency")
    return sheet

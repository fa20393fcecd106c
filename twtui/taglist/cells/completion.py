"""What follows once a record's cells are read: guessed values, and fields that others give."""

import math
import re
from contextlib import suppress

from twtui.intake.guesses import guessed_text
from twtui.intake.values import each_quantity, read_quantities
from twtui.intake.wells import SIZES_GIVEN_BY
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import note
from twtui.model.reading import LeftOver, Possibility
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.reference.en_pipes import usual_en_pipe
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.headings.meanings import NORMAL, CaseName
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.lexicon.proposals import terms_of, terms_of_all
from twtui.units.kinds import STANDARD_TEMPERATURES

_GUESSABLE = (
    "material",
    "flange_material",
    "pipe_material",
    "connection",
    "pipe",
    "fluid",
    "phase",
)
DENSITIES = ("density", "specific_gravity", "api_gravity", "molecular_weight")
_RATED = re.compile(
    r"(?i)[ ,;(]+rated (?:at |for |to )?(?P<pressure>\d+(?:\.\d+)? ?(?:bar|psi|[kM]Pa)g?)"
    r"(?: ?(?:at|@) ?(?P<temperature>\d+ ?°? ?[CF]))?\)?$"
)
# Below this [K], a line is designed for its cold: −29 °C is where ordinary steel ends.
_COLD = 244.15
_TONS = re.compile(r"(?i)(?<=\d) ?tons?/(?=h|d)")
# Water at 15.6 °C, and the least density of a liquid [kg/m³].
_WATER, _LIGHTEST_LIQUID = 999.0, 100


def complete(account: Account, layout: Layout, reference: Reference) -> None:
    """Add to the account what no one cell says."""
    columns = layout.first_columns
    if "pipe_material" in account.common and "pipe" in account.common:
        _en_pipe(columns["pipe"], account)
    if "flow_rate" in columns:
        _metric_tons(columns["flow_rate"], account)
    if "flow_rate" in columns and not account.gives("pipe", "duct", "pipe_bore"):
        _flows_without_pipe(columns["flow_rate"], account)
    if "fluid" in columns and not account.gives(*DENSITIES):
        _density_in_name(columns["fluid"], account)
    if "fluid" in columns and account.common.get("fluid", "").lower() == "ar":
        _air_in_portuguese(columns["fluid"], account, layout)
    if "connection" in columns and not account.gives("rated_pressure"):
        _rating_in_name(columns["connection"], account)
    is_frosty = account.common.get("design_temperature", "").startswith(("-", "−"))
    if is_frosty and "design_temperature" in columns and not account.gives("min_temperature"):
        _cold_design(columns["design_temperature"], account)
    for name in _GUESSABLE:
        if name in account.common and name in columns:
            _guess_value(columns[name], name, account, layout, reference)
    if "root_diameter" in columns:
        _one_diameter(columns["root_diameter"], account)
    if "sensor_diameter" in account.common:
        _drop_thick_sensor(columns.get("sensor_diameter") or columns["sensor"], account)
    if "density" in columns and columns["density"].marks.standard:
        _standard_liquid(account)
    for name in columns.keys() & {"specific_gravity", "api_gravity"}:
        _gravity_temperature(columns[name], account)
    if "pressure" in columns and (sign := _simulator_column(columns)):
        cell = account.common.get("pressure", "")
        tried = (Possibility("absolute", "pressure"),)
        account.left_over.append(LeftOver(sign.label, account.common.get("quality", cell), tried))


def weigh_flows(column: Column, text: str, account: Account) -> bool:
    """Turn standard volume flows into mass flows, if the text is a density at that same standard.

    Says whether it is a density at any standard. Raises InputError if it is no density.
    """
    density, *others = each_quantity(read_quantities("density", text))
    if others or density.unit.basis not in STANDARD_TEMPERATURES:
        return False
    for texts in (each for each in account.all_texts if "flow_rate" in each):
        flows = each_quantity(read_quantities("flow_rate", texts["flow_rate"]))
        if flows and all(each.unit.basis == density.unit.basis for each in flows):
            masses = (3600 * each.value * density.value for each in flows)
            texts["flow_rate"] = " / ".join(f"{mass:.8g} kg/h" for mass in masses)
            account.guesses.append(
                Guess(column.label, "flow_rate", "the density of the standard flow")
            )
            account.also_read.append(column.label)
    return True


def _guess_value(
    column: Column, name: str, account: Account, layout: Layout, reference: Reference
) -> None:
    """Take a name that is not understood for the one that it most likely is."""
    text = account.common[name]
    if name == "fluid" and account.gives(*DENSITIES):
        return
    if name == "material" and account.gives("allowable_stress"):
        return
    if guess := guessed_text(name, text, reference) or _explained(name, text, layout, reference):
        account.common[name] = guess
        account.guesses.append(Guess(column.label, name, guess, text))
        account.carried[column.label] = text
        account.also_read.append(column.label)
    elif name == "pipe_material" and column.extra and not reference.find_material(text):
        del account.common[name]


def _explained(name: str, text: str, layout: Layout, reference: Reference) -> str | None:
    """The fluid that the sheet's legend says an abbreviation stands for."""
    if name != "fluid" or reference.fluid_name(text).record:
        return None
    meant = layout.legend.get(name_key(text), "")
    if meant and reference.fluid_name(meant).record:
        return meant
    return guessed_text(name, meant, reference)


def _density_in_name(column: Column, account: Account) -> None:
    """Take the one density that the fluid's cell gives, as in `Lube oil, density 855 kg/m3`."""
    own = (each for each in account.left_over if each.place == column.label)
    texts = {tried.text for each in own for tried in each.possibilities if tried.field == "density"}
    if len(texts) == 1:
        (text,) = texts
        account.common["density"] = text
        account.guesses.append(Guess(column.label, "density", "density", text))


def _air_in_portuguese(column: Column, account: Account, layout: Layout) -> None:
    """Guess that `Ar` on a Portuguese sheet is air, and try argon."""
    if any(re.search("[ãõ]", each.label.lower()) for each in layout.columns):
        typed, account.common["fluid"] = account.common["fluid"], "air"
        account.guesses.append(Guess(column.label, "fluid", "air", typed))
        tried = (Possibility("instead", "fluid", "argon"),)
        account.left_over.append(LeftOver(column.label, typed, tried))


def _rating_in_name(column: Column, account: Account) -> None:
    """Take the rated pressure from a connection's cell, as in `JIS 20K 50A, rated 29 bar`."""
    typed = account.common.get("connection", "")
    if found := _RATED.search(typed):
        account.common["connection"], rated = typed[: found.start()], found["pressure"]
        hottest = max(_temperatures(account, "temperature", "design_temperature"), default=math.inf)
        # A rating at a lower temperature than the line's says nothing of it.
        if not found["temperature"] or hottest <= max(kelvins_in(found["temperature"]), default=0):
            account.common["rated_pressure"] = rated
            account.guesses.append(Guess(column.label, "rated_pressure", "rated pressure", rated))
        else:
            account.carried[column.label] = typed
            account.also_read.append(column.label)


def _cold_design(column: Column, account: Account) -> None:
    """A cold line's one design temperature, if it is below the operating one, is its lowest."""
    typed = account.common.get("design_temperature", "")
    design, operating = kelvins_in(typed), _temperatures(account, "temperature")
    if len(design) == 1 and operating and design[0] < min(operating) <= max(operating) < _COLD:
        account.common["min_temperature"] = account.common.pop("design_temperature")
        taken = "the lowest design temperature"
        account.guesses.append(Guess(column.label, "min_temperature", taken, typed))


def _temperatures(account: Account, *names: str) -> list[float]:
    """The values [K] of these fields, in every case."""
    typed = (texts.get(name, "") for texts in account.all_texts for name in names)
    return [each for text in typed for each in kelvins_in(text)]


def kelvins_in(text: str) -> list[float]:
    """The temperatures [K] that a text gives; none if it cannot be read."""
    with suppress(InputError):
        return [each.value for each in each_quantity(read_quantities("temperature", text))]
    return []


def _metric_tons(column: Column, account: Account) -> None:
    """Guess that plain tons are metric ones, which are heavier than short ones."""
    for texts in account.all_texts:
        typed = texts.get("flow_rate", "")
        if (metric := _TONS.sub(" t/", typed)) != typed:
            texts["flow_rate"] = metric
            account.guesses.append(Guess(column.label, "flow_rate", "metric tons", "ton"))


def _en_pipe(column: Column, account: Account) -> None:
    """Guess the usual wall of a DN pipe to EN 10217, which has no schedule; try a heavy one."""
    common = account.common
    nominal = re.fullmatch(r"(?i)DN ?(\d+)", common["pipe"])
    is_welded_en = re.search(r"(?i)\bEN ?(?:10217|253)\b", common["pipe_material"])
    lacks_wall = account.gives("flow_rate") and not account.gives("pipe_wall", "pipe_bore")
    if not (nominal and is_welded_en and lacks_wall):
        return
    if section := usual_en_pipe(int(nominal[1])):
        typed, common["pipe"] = common["pipe"], section
        account.guesses.append(Guess(column.label, "pipe", section, typed))
        tried = (Possibility("instead", "pipe", f"{typed} sch XS"),)
        account.left_over.append(LeftOver(column.label, typed, tried))


def _flows_without_pipe(column: Column, account: Account) -> None:
    """Try a faster flow where one velocity stands beside several flow rates and no pipe."""
    # The velocity may be that of a lower flow.
    every: dict[CaseName | None, Texts] = {None: account.common}
    every.update(account.by_case.items())
    with_velocity = [case for case, texts in every.items() if "velocity" in texts]
    if len(with_velocity) != 1:
        return
    (its_case,) = with_velocity
    flows = [texts["flow_rate"] for texts in every.values() if "flow_rate" in texts]
    with suppress(InputError):
        values = [
            each for text in flows for each in each_quantity(read_quantities("flow_rate", text))
        ]
        speeds = each_quantity(read_quantities("velocity", every[its_case]["velocity"]))
        if len(values) < 2 or len(speeds) > 1 or len({each.unit.basis for each in values}) > 1:
            return
        # Unless it is the highest, the velocity is of the normal flow or a pair's lower one.
        *lower, highest = sorted(each.value for each in values)
        is_highest = its_case is not None and its_case.end == "max"
        if not is_highest and lower[-1] > 0:
            tried = (Possibility("factor", "velocity", f"{highest / lower[-1]:.4g}"),)
            account.left_over.append(LeftOver(column.label, " / ".join(flows), tried))
        for case, texts in list(account.by_case.items()):
            if "velocity" not in texts and texts.pop("flow_rate", "") and not texts:
                del account.by_case[case]
        if its_case and account.by_case:
            account.common.pop("flow_rate", None)


def _one_diameter(root: Column, account: Account) -> None:
    """Give the tip the root's diameter, where the well is or seems to be straight."""
    common = account.common
    if "root_diameter" not in common or account.gives("tip_diameter", *SIZES_GIVEN_BY):
        return
    shape = FIELDS["shape"].choice(common.get("shape", ""))
    is_only_one = shape is None and "root" not in terms_of(root.label) and account.gives("bore")
    if shape == "straight" or is_only_one:
        common["tip_diameter"] = common["root_diameter"]
    if is_only_one:
        account.guesses.append(
            Guess(root.label, "root_diameter", "the one diameter of a straight well", "alone")
        )


def _drop_thick_sensor(column: Column, account: Account) -> None:
    """Set aside, with a note, a stem that would not go into the bore: it stops no check."""
    common = account.common
    with suppress(InputError, KeyError):
        (stem,), (bore,) = (
            each_quantity(read_quantities(n, common[n])) for n in ("sensor_diameter", "bore")
        )
        if stem.value > bore.value and account.gives("root_diameter"):
            text = account.carried[column.label] = common.pop("sensor_diameter")
            account.notes.append(note("thick_sensor", column=column.label, cell=text))


def _standard_liquid(account: Account) -> None:
    """Turn a liquid's density at 15 °C into the specific gravity that it is."""
    with suppress(InputError, KeyError, ValueError):
        (density,) = each_quantity(read_quantities("density", account.common["density"]))
        if not density.unit.basis and density.value > _LIGHTEST_LIQUID:
            account.common.setdefault("specific_gravity", f"{density.value / _WATER:.5g}")
            account.common.setdefault("phase", "liquid")
            del account.common["density"]


def _gravity_temperature(column: Column, account: Account) -> None:
    """Give a gravity the line's temperature, where its heading says that it holds there."""
    terms = terms_of_all(column.head.parts[-1:])
    normal = account.by_case.get(NORMAL, {})
    temperature = account.common.get("temperature") or normal.get("temperature")
    if temperature and terms & {"operating", "temperature"} and not column.marks.standard:
        with suppress(InputError):
            if len(each_quantity(read_quantities("temperature", temperature))) == 1:
                account.common.setdefault("gravity_temperature", temperature)


def _simulator_column(columns: dict[str, Column]) -> Column | None:
    """The column that shows the sheet to be a simulator's table, whose plain kPa are absolute."""
    for name, word in (("quality", "fraction"), ("tag", "stream")):
        if name in columns and word in columns[name].label.lower():
            return columns[name]
    return None

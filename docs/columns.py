"""The page of columns and units, from the field catalogue."""

from docs.markdown import NOTE, table
from twtui.design.assumptions import field_assumes
from twtui.intake.context import Context
from twtui.model.fields import COLUMNS, FIELDS
from twtui.reference.catalogue import starter_reference
from twtui.units.kinds import KINDS

# Headings that sheets often have. A test holds that each is read as its column.
HEADINGS = {
    "tag": ("Tag No.", "Measuring point", "Messstelle", "KKS"),
    "case": ("Load case", "Scenario"),
    "series": ("Stock shank",),
    "root_diameter": ("Root OD",),
    "tip_diameter": ("Tip OD",),
    "bore": ("Bore size", "Well ID"),
    "length": ("Insertion length", "U length"),
    "tip_thickness": ("Bottom thickness",),
    "step_length": ("Reduced tip length",),
    "root_fillet": ("Fillet radius",),
    "corrosion_allowance": ("Corrosion",),
    "material": ("Stem material", "Alloy"),
    "shape": ("Shank style", "Schaftform"),
    "mounting": ("Connection type",),
    "weld": ("Weld type",),
    "connection": ("Flange", "Thread size", "Flange rating", "Facing"),
    "lagging": ("Lag extension",),
    "sensor_thread": ("Instrument connection",),
    "nozzle_height": ("Nozzle projection", "Stand-off"),
    "nozzle_bore": ("Nozzle ID",),
    "pipe": ("Line size", "Pipe DN", "Pipe OD", "Schedule"),
    "pipe_bore": ("Pipe ID",),
    "pipe_wall": ("Line wall thickness",),
    "pipe_material": ("Line material",),
    "insulation": ("Insulation thickness",),
    "head_mass": ("Head weight",),
    "excitation": ("Pump frequency",),
    "damping_ratio": ("Damping",),
    "fluid": ("Medium", "Service fluid"),
    "phase": ("State", "Aggregatzustand"),
    "temperature": ("Line temp.",),
    "design_temperature": ("Max. design temp.",),
    "min_temperature": ("MDMT",),
    "pressure": ("Line pressure", "Betriebsdruck"),
    "design_pressure": ("MAWP",),
    "quality": ("Dryness", "Vapour fraction"),
    "velocity": ("Line velocity",),
    "flow_rate": ("Mass flow", "Volume flow"),
    "density": ("Specific volume",),
    "viscosity": ("Kinematic viscosity",),
    "specific_gravity": ("SG", "Relative density"),
    "molecular_weight": ("MW", "Molar mass"),
    "compressibility": ("Z factor",),
    "modulus": ("Young's modulus", "E-Modul"),
    "metal_density": ("Material density",),
    "sensor": ("Element",),
    "sensor_diameter": ("Sheath OD", "Probe diameter"),
    "sensing_length": ("Element length",),
    "min_length": ("Min. insertion length",),
    "max_length": ("Max. insertion length",),
    "max_diameter": ("Max. root diameter",),
    "max_error": ("Allowable error",),
    "max_time_constant": ("Max. response time",),
    "ambient_temperature": ("Ambient",),
    "heat_transfer_coefficient": ("HTC", "Film coefficient"),
    "wall_temperature": ("Pipe wall temperature",),
}
SECTIONS = {
    "The tag": ("Identity",),
    "The well": ("Well", "Mounting"),
    "The installation": ("Installation",),
    "The process": ("Process", "Corrosion"),
    "The sensor, and limits for a design": ("Design", "Measurement"),
    "Overrides": ("Overrides",),
}
# What a column takes, where its kind's name does not say.
_TAKES = {
    "series": "a stock shank",
    "material": "an alloy",
    "coating": "text",
    "tube": "a listed tube",
    "profile": "`0 mm: 30 mm; 200 mm: 16 mm`",
    "connection": "[a connection](connections.md#kinds-of-connection)",
    "pipe": "`NPS 8 sch 40`",
    "duct": "`1200 x 400 mm`",
    "pipe_material": "a grade",
    "fluid": "[a fluid](fluids.md)",
    "share": "% or ppm",
    "quality": "number",
    "ratio": "number",
    "fault": "why a row could not be read",
}
# Words that are clear beside a field of the app, but not in a table.
_AWAY_FROM_THE_FORM = {
    "designed": "chosen by twtui",
    "needed": "required",
    "the bore is asked for": "the default bore",
    "the largest is stated; at best REVIEW": "twtui finds the highest that holds; at best REVIEW",
}


def columns():
    """The text of columns.md."""
    context = Context(starter_reference(), practice="metric")
    fields = [FIELDS[name] for name in COLUMNS]
    assert {each.group for each in fields} == {g for groups in SECTIONS.values() for g in groups}
    sections = "\n\n".join(
        f"## {title}\n\n"
        + table(
            ("Column", "Takes", "If Unknown"),
            [_row(each, context) for each in fields if each.group in groups],
        )
        for title, groups in SECTIONS.items()
    )
    return f"""# Columns and units

{NOTE}

To write a tag list from nothing, start from an empty one and fill in what you know:

```sh
twtui template -o list.xlsx
```

Put a unit in the heading, as in `length [mm]`, or in each cell. A column is also known by the
headings in brackets below, with their words in any order, abbreviated or in German. Many more are
[known or guessed](tag-lists.md#what-becomes-of-a-column). In the app, F1 explains each column.

† marks a column that may differ between the cases of a tag. "If Unknown" is what a blank cell means
under the default practice, `metric`. Where the two differ, it is given for a new design and for the
check of an existing well.

{sections}

## Units

Case, spaces and superscripts do not matter. A pressure is gauge unless it
ends in `a`, `(a)` or `abs`. A positive `mmHg` or `inHg` needs `(a)` or `(g)`.

{table(("Quantity", "Units"), _units(fields))}
"""


def _row(field, context):
    name = f"`{field.name}` †" if field.per_case else f"`{field.name}`"
    if field.name in HEADINGS:
        name += f" ({', '.join(HEADINGS[field.name])})"
    takes = ", ".join(field.choices) or _TAKES.get(field.kind, field.kind.replace("_", " "))
    assumed = (field_assumes(field.name, task, context) for task in ("design", "check"))
    designed, checked = (_AWAY_FROM_THE_FORM.get(text, text) for text in assumed)
    if field.unknown_in_check and designed != checked:
        return name, takes, f"Design: {designed}. Check: {checked}"
    return name, takes, designed


def _units(fields):
    """Each kind of quantity with its units. Kinds that have the same units share a row."""
    kinds_by_units = {}
    for kind in dict.fromkeys(field.kind for field in fields if field.kind in KINDS):
        plain = (u for u in KINDS[kind].units.values() if u.basis not in ("gauge", "absolute"))
        units = ", ".join(dict.fromkeys(unit.symbol for unit in plain))
        kinds_by_units.setdefault(units, []).append(kind.replace("_", " "))
    return [(", ".join(kinds), units) for units, kinds in kinds_by_units.items()]

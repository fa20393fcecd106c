"""The record of a service: a family of fluids, and the alloys that suit it."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from twtui.model.text import name_key
from twtui.reference.families import family_names
from twtui.reference.records.base import Name, Record, require
from twtui.reference.records.cells import Names, Number, Text
from twtui.reference.records.clauses import Clause, read_clause

# The service that an H2S content sets, and that a tag's description may add to any fluid.
SOUR = "sour service"
LANGUAGES = ("words", "german", "french", "spanish", "italian", "dutch", "portuguese")
_OF_ALLOYS = ("usual", "nearest", "unsuitable", "care", "burn_resistant")
_CONDITIONS = "Conditions are to or above °C, % or kPa of partial pressure, and wet or dry."


def _readable(texts: tuple[str, ...]) -> tuple[str, ...]:
    for text in texts:
        read_clause(text)
    return texts


Clauses = Annotated[Names, AfterValidator(_readable)]


class FluidService(Record):
    """A family of fluids: the words that name it, its alloys, and what it requires of a well."""

    refers_to: ClassVar = dict.fromkeys(_OF_ALLOYS, "materials") | {"gives_way_to": "services"}
    in_brief: ClassVar = ("severity", "usual", "unsuitable", "requirements")
    name: Name
    severity: Literal["mild", "corrosive", "severe"] = Field(
        "corrosive",
        description="mild: the shop's own alloys will do. corrosive: a design takes a usual one. "
        "severe: besides, any alloy that is not listed here earns REVIEW.",
    )
    usual: Clauses = Field(
        (), description=f"The first choice first: 316 (to 60 °C, to 20 %); Alloy 400. {_CONDITIONS}"
    )
    otherwise: Text = Field("", description="What is usual where no listed alloy is: tantalum.")
    nearest: Clauses = Field((), description="What a design then takes, and earns REVIEW with.")
    unsuitable: Clauses = Field(
        (), description=f"These earn REVIEW: 300 series (above 115 °C): the reason. {_CONDITIONS}"
    )
    care: Clauses = Field(
        (), description="Written as the unsuitable are. These draw a warning, unless usual there."
    )
    burn_resistant: Clauses = Field(
        (), description="If any is listed, all others are held to oxygen's limit on velocity."
    )
    requirements: Names = Field((), description="Sentences for the report, drawing and quotation.")
    advice: Text = Field("", description="Shown whichever alloy is chosen.")
    hazard: Literal["none", "flammable", "toxic", "oxidising", "corrosive"] | None = Field(
        None, description="none, flammable, toxic, oxidising or corrosive."
    )
    hygienic: bool = Field(False, description="yes keeps a design from using a thread.")
    crevices: bool = Field(False, description="yes if it attacks crevices, so no thread is used.")
    words: Names = Field((), description="What fluids of it are called: HCl; muriatic acid.")
    german: Names = ()
    french: Names = ()
    spanish: Names = ()
    italian: Names = ()
    dutch: Names = ()
    portuguese: Names = ()
    offered: Names = Field((), description="Names that the list of fluids shows, with no density.")
    counts_above: Annotated[float, *Number("%", 0, 100)] = Field(
        0.0, description="A stated share up to this does not put a fluid in the service."
    )
    gives_way_to: Names = Field((), description="Services that say more exactly what is meant.")
    source: Text = ""

    @model_validator(mode="after")
    def _gives_reasons(self) -> Self:
        for name in ("unsuitable", "care"):
            reasons = (clause.reason for clause in self.clauses(name))
            require(all(reasons), name, "each needs its reason, after a colon.")
        return self

    @property
    def is_mild(self) -> bool:
        """Whether the shop's own alloys will do in it."""
        return self.severity == "mild"

    @property
    def has_strengths(self) -> bool:
        """Whether anything in it depends on the fluid's strength."""
        clauses = (clause for name in _OF_ALLOYS for clause in self.clauses(name))
        bounds = (bound for clause in clauses for each in clause.ranges for bound in each)
        return self.counts_above > 0 or any(bound.unit in ("%", "kPa") for bound in bounds)

    @property
    def phrases(self) -> list[str]:
        """Its name, and its words in every language."""
        return [self.name, *(word for name in LANGUAGES for word in getattr(self, name))]

    def clauses(self, name: str) -> list[Clause]:
        """One of its lists of alloys, read."""
        return [read_clause(text) for text in getattr(self, name)]

    def names_in(self, name: str) -> tuple[str, ...]:
        """The names of other records in one of its values. A family of alloys is none."""
        if name not in _OF_ALLOYS:
            return super().names_in(name)
        families = set(map(name_key, family_names()))
        named = (alloy for clause in self.clauses(name) for alloy in clause.alloys)
        return tuple(alloy for alloy in named if name_key(alloy) not in families)

"""The site's name, logo and terms of sale, for its documents."""

from dataclasses import dataclass
from pathlib import Path

from twtui.reference.records.rules import ShopRules


@dataclass(frozen=True, slots=True)
class Letterhead:
    """The site's name and logo, and for quotations its terms. Any may be missing."""

    name: str = ""
    logo: Path | None = None
    validity: str = ""
    delivery: str = ""
    terms: str = ""

    @classmethod
    def of(cls, rules: ShopRules, folder: Path) -> "Letterhead":
        """The letterhead that the shop's rules give.

        A logo that is not named by a whole path is in the data `folder`.
        """
        logo = folder / rules.site_logo if rules.site_logo else None
        sale = rules.quotation_validity, rules.quotation_delivery, rules.quotation_terms
        return cls(rules.site_name, logo, *sale)

"""The site's name and logo, for the head of its documents."""

from dataclasses import dataclass
from pathlib import Path

from twtui.reference.records.rules import ShopRules


@dataclass(frozen=True, slots=True)
class Letterhead:
    """Either may be missing."""

    name: str = ""
    logo: Path | None = None

    @classmethod
    def of(cls, rules: ShopRules, folder: Path) -> "Letterhead":
        """A logo that is not named by a whole path is in the data `folder`."""
        return cls(rules.site_name, folder / rules.site_logo if rules.site_logo else None)

"""The methods by name, as model/methods.toml lists them."""

from pkgutil import resolve_name

from twtui.methods.core.analysis import Analysis
from twtui.model.methods import LISTED_METHODS

METHODS: dict[str, type[Analysis]] = {
    name: resolve_name(each["analysis"]) for name, each in LISTED_METHODS.items()
}

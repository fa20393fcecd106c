"""The methods by name. Their titles are in model/result.py, where screens can read them cheaply."""

from twtui.methods.beam import BeamMethod
from twtui.methods.core.analysis import Analysis
from twtui.methods.jsme import Jsme
from twtui.methods.ptc1974 import Ptc1974
from twtui.methods.rayleigh import Rayleigh
from twtui.methods.tw2016.method import Tw2016

METHODS: dict[str, type[Analysis]] = {
    "tw2016": Tw2016,
    "ptc1974": Ptc1974,
    "rayleigh": Rayleigh,
    "beam": BeamMethod,
    "jsme": Jsme,
}

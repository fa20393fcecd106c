"""A class's name has one meaning in the whole project, so that a search for it finds one thing."""

import re
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[1]
# A class, or an alias of a few texts such as `Task = Literal["check", "design"]`.
DEFINED = re.compile(r"^(?:class |(?=\w+ = Literal\[))(\w+)", re.MULTILINE)


def test_no_two_classes_have_one_name():
    places = defaultdict(list)
    for package in ("twtui", "store", "screens"):
        for path in (ROOT / package).rglob("*.py"):
            for name in DEFINED.findall(path.read_text("utf-8")):
                places[name].append(str(path.relative_to(ROOT)))
    assert places["Brief"] == ["twtui/model/brief.py"]
    assert {name: paths for name, paths in places.items() if len(paths) > 1} == {}

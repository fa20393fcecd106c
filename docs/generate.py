"""`make docs`: write the pages that follow from the code. A test keeps them current."""

from pathlib import Path

from docs.columns import columns
from docs.equations import equations
from docs.keys import keys
from docs.tutorial import tutorial
from docs.validation import validation

PAGES = {
    "tutorial.md": tutorial,
    "validation.md": validation,
    "columns.md": columns,
    "equations.md": equations,
    "keys.md": keys,
}

if __name__ == "__main__":
    for name, page in PAGES.items():
        Path(__file__).with_name(name).write_text(page(), "utf-8")

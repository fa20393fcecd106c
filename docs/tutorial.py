"""The tutorial, whose screens and output come from running the program."""

import contextlib
import os
import re
import shlex
import shutil
import tempfile
from pathlib import Path
from unittest import mock

from docs.markdown import NOTE
from tests.helpers import run
from tests.screens.pilot import drive

EXAMPLES = Path(__file__).parents[1] / "examples"
# Each question's keys, and how the page tells of them.
ENQUIRY = {
    "Who is this well for?": ("Acme", "enter", "ctrl+u"),
    "What flows in the pipe?": ("steam", "enter"),
    "How hot does it run?": ("300", "enter", "ctrl+u"),
    "At what pressure?": ("20", "enter", "ctrl+u"),
    "How fast does it flow?": ("18", "enter"),
    "Which sensor goes inside?": ("thermocouple", "enter", "6", "enter"),
    "How long may the well be?": ("down", "down", "down", "NPS 8 sch 40", "enter", "150", "ctrl+d"),
}
_KEY_NAMES = {"enter": "Enter", "down": "↓", "ctrl+u": "Ctrl+U", "ctrl+d": "Ctrl+D"}


def _block(text):
    return "```\n" + "\n".join(line.rstrip() for line in text.strip("\n").splitlines()) + "\n```"


def _screens():
    shown = {}

    async def steps(user):
        await user.press("d")
        for question, keys in ENQUIRY.items():
            await user.sees(question)
            await user.press(*keys)
        await user.sees("Is this right?")
        await user.press("enter")
        await user.sees("PASS", "Price:")
        shown["result"] = user.text
        await user.press("ctrl+s", "ctrl+o", "enter", "enter")
        await user.sees("Wrote")
        await user.press("ctrl+w", "i", "wells.csv", "enter", "i")
        await user.sees("tags:")
        await user.press("A", "*", "enter", "+20%", "enter", "S", "head", "enter")
        await user.sees("Headroom ▲", "flow × 1.2")
        shown["tags"] = re.sub(r"(\n *)+\n", "\n\n", user.text)
        await user.press("f")
        await user.sees("Remedy")
        shown["fix"] = "\n".join(
            line for line in user.text.splitlines() if line.strip()[:1] in tuple("╭│╰")
        )

    drive(steps, ascii=False)
    assert Path("order-1-r1.pdf").exists()
    return {name: _block(text) for name, text in shown.items()}


def _command(line):
    done = run(*shlex.split(line)[1:])
    summary = done.stdout.partition("\n\n")[2].partition("\n\n")[0]
    return _block(f"$ {line}\n{done.stderr}{summary}")


def tutorial():
    with tempfile.TemporaryDirectory() as name, contextlib.chdir(name):
        shutil.copytree(EXAMPLES, name, dirs_exist_ok=True)
        own = {"TWTUI_DATA": f"{name}/data", "TWTUI_CONFIG": f"{name}/none", "LANG": "C.UTF-8"}
        with mock.patch.dict(os.environ, own):
            shown = _screens()
            sheet = _command("twtui check data-sheet.csv -o results.xlsx")
            pdf = _command("twtui check maker-sheets.pdf --accept")
            join = _command("twtui check index.csv --with lines.csv --with streams.csv --accept")
    answers = "\n".join(
        f"| {question} | {' '.join(_KEY_NAMES.get(key, f'`{key}`') for key in keys)} |"
        for question, keys in ENQUIRY.items()
    )
    return f"""# Tutorial

{NOTE} Run `twtui` in a copy of the folder `examples`.

## An enquiry, from the first question to the PDF

Acme want a well for steam in an 8 in line, on a 150 mm nozzle. Press `d`, and answer. Ctrl+U says
Unknown, and Ctrl+D that nothing more is known.

| Question | Keys |
| --- | --- |
{answers}

The review lists each answer and each assumption. Enter designs the well:

{shown["result"]}

Each bar is the share of a limit that is used. `6` shows why the designer chose this well, `4` others
that would do, and `5` what to ask the customer.

Ctrl+S saves it as order 1. Ctrl+O, Enter, Enter writes the calculation, `order-1-r1.pdf`; the same menu
has the shop drawing and the quotation. Ctrl+W closes the order.

## A tag list, at 20 % more flow

Press `i`, type `wells.csv` and Enter. You see how each column was read; `i` imports the tags. `A` marks
them all, and `*`, Enter, `+20%`, Enter raises every flow. `S`, `head`, Enter puts the least headroom first:

{shown["tags"]}

`f` finds a remedy for each tag that fails. Enter takes them, and Ctrl+Z would undo that.

{shown["fix"]}

The command line reads a customer's sheet in the same way:

{sheet}

[Tag lists](tag-lists.md) goes on with a whole purchase sheet, whose headings need confirming.

## A maker's PDF

`maker-sheets.pdf` has a form on each page. All that is read from a PDF is a guess, so hold the list against
the print before you add `--accept`. In the app, `p` on the import screen shows each page's grid.

{pdf}

TW-302's length was corrected on the page, so it waits for a second look. [PDFs](pdf.md) has the rules.

## An index, its line list and a stream table

`index.csv` has only the wells and their line numbers. The line list gives each line's pipe, design values
and stream, and the stream table gives the flow. In the app, `j` on the import screen does the same.

{join}

TW-2's line has the remark "Surge to 40 barg", which its flange would not hold. TW-4's line is not in the list.
"""

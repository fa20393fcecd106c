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
    return _block(f"$ {line}\n…\n{summary}")


def tutorial():
    """The text of tutorial.md."""
    with tempfile.TemporaryDirectory() as name, contextlib.chdir(name):
        shutil.copytree(EXAMPLES, name, dirs_exist_ok=True)
        own = {"TWTUI_DATA": f"{name}/data", "TWTUI_CONFIG": f"{name}/none", "LANG": "C.UTF-8"}
        with mock.patch.dict(os.environ, own):
            shown = _screens()
            pdf = _command("twtui check maker-sheets.pdf --accept")
            join = _command("twtui check index.csv --with lines.csv --with streams.csv --accept")
    answers = "\n".join(
        f"| {question} | {' '.join(_KEY_NAMES.get(key, f'`{key}`') for key in keys)} |"
        for question, keys in ENQUIRY.items()
    )
    return f"""# Tutorial

{NOTE}

You will design one well, check a list, read a PDF and join three files. Run `twtui` in a copy of the folder `examples`.
The [glossary](glossary.md) explains any word that is new to you.

## Design a well

Acme want a well for steam at 300 °C, 20 barg and 18 m/s, in an 8 in line with a 150 mm nozzle. Press `d`, and answer
as below. Ctrl+U answers Unknown, and Ctrl+D says that nothing more is known.

| Question | Keys |
| --- | --- |
{answers}

A review then lists each answer and each assumption. Press Enter to design the well:

{shown["result"]}

Each bar shows how much of a limit the well uses. Press `6` to see why this well was chosen, `4` for other
wells that would do, and `5` for what to ask the customer.

Ctrl+S saves it as order 1. Ctrl+O, Enter, Enter writes the calculation to `order-1-r1.pdf`. The same menu
has the shop drawing and the quotation. Ctrl+W closes the order.

## Check a list at 20 % more flow

1. Press `i`, type `wells.csv` and press Enter. You see how each column was read.
2. Press `i` to import the tags, and `A` to mark them all.
3. Press `*` and Enter, type `+20%` and press Enter. That raises every flow.
4. Press `S`, type `head` and press Enter. That sorts by headroom, which is how much more flow a tag could take.

{shown["tags"]}

Press `f` to find a remedy for each tag that fails. Enter takes them all, and Ctrl+Z would undo that.

{shown["fix"]}

## Read a maker's PDF

Quit the app with Ctrl+Q. The command line reads files in the same way. Run this first without `--accept`, and compare the guesses with the print.

{pdf}

TW-302's length was corrected on the page, so it [waits for a second look](pdf.md).

## Join an index to its line list

`index.csv` has only the wells. Their pipes and flows are in two other files:

{join}

[Joining](joining.md) explains the two REVIEWs. Next, check [a whole purchase sheet](tag-lists.md).
"""

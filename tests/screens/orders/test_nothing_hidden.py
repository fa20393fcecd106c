"""What a change does to an order is shown whole, and no work is lost on the way."""

import json
import threading

from typer.testing import CliRunner

from screens.cli.commands import cli
from store.orders import Orders
from tests.helpers import WELL, order_of
from tests.screens.pilot import drive
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header
from twtui.orders import solve, workers
from twtui.orders.adoption import pinned
from twtui.orders.fixes import first_remedies
from twtui.orders.provenance import make_order
from twtui.reference.catalogue import starter_reference
from twtui.units.wording import worded

# A helper process that says it is ready, takes what it is sent, and never answers.
SILENT = (
    "import pickle, sys; out = sys.stdout.buffer; out.write(pickle.dumps(True)); out.flush(); "
    "sys.stdin.buffer.read()"
)


def words(user):
    return " ".join(user.text.replace("│", " ").split())


def write_list(path, *rows):
    path.write_text("\n".join(",".join(cells) for cells in (rows[0], *(r.values() for r in rows))))


def test_a_check_ends_although_a_worker_stops_answering(tmp_path, monkeypatch):
    tags = [f"TW-{n}" for n in range(8)]
    write_list(tmp_path / "a.csv", *(WELL | {"tag": tag} for tag in tags))
    helper_has_batch, next_batch = threading.Event(), workers._next

    def helper_first(waiting):
        if threading.current_thread() is threading.main_thread():
            assert helper_has_batch.wait(30)
            return next_batch(waiting)
        batch = next_batch(waiting)
        helper_has_batch.set()
        return batch

    monkeypatch.setenv("TWTUI_CORES", "2")
    monkeypatch.setattr(solve, "_QUICK_BATCH", 1)
    patched = {"_SERVE": SILENT, "_next": helper_first, "_TIME_FOR_EACH": 0, "LEAST_WAIT": 0.1}
    for name, value in patched.items():
        monkeypatch.setattr(workers, name, value)
    done = CliRunner().invoke(cli, ["check", str(tmp_path / "a.csv"), "--format", "json"])
    results = json.loads(done.stdout)["results"]
    assert [(each["tag"], each["verdict"]) for each in results] == [(tag, "pass") for tag in tags]


def test_edits_stay_when_a_file_is_read_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [WELL | {"tag": tag, "Shut-in [barg]": "900"} for tag in "ABC"]
    write_list(tmp_path / "a.csv", *rows)

    async def steps(user):
        await user.press("i", "a.csv", "enter", "i")
        await user.sees("3 tags: 3 REVIEW")
        await user.press("*", "enter", "2", "enter", "end", "x")
        await user.sees("Deleted C")
        await user.press("C", "home", "enter", "set aside", "enter")
        await user.sees("No problems to settle")
        await user.press("i")
        await user.sees("2 tags: 2 PASS")
        entries = user.app.session.job.order.entries
        assert {e.tag: e.text("velocity") for e in entries} == {"A": "6 m/s", "B": "3 m/s"}

    drive(steps)


def test_a_comparison_is_whole_at_80_columns(folder):
    changes = {"velocity": "4.25 m/s", "pressure": "12.5 barg", "temperature": "95 degC"}
    orders = Orders(folder)
    orders.create(order_of())
    orders.revise(order_of(WELL | changes), 1, 1)

    async def steps(user):
        for keys, title in (("ov", "From revision 1 to 2"), ("=", "Enter shows all")):
            await user.press(keys)
            await user.sees(title)
            for name, text in changes.items():
                assert f"{name} {WELL[name]} → {text}" in words(user)

    drive(steps)


def test_fix_all_changes_the_alloy_that_it_offers_even_where_one_was_typed(folder):
    # ASME B16.5 at 150 °C: class 2500 takes 320.8 bar in 316, and 375.6 bar in A105.
    context = Context(starter_reference()).for_customer("")
    brief = {"tag": "TW-1", "fluid": "water", "temperature": "150 C", "pressure": "300 barg"}
    brief |= {"velocity": "2 m/s", "material": "316", "mounting": "flanged"}
    entries = [Entry("design", (brief,))]
    (design,) = solve.solve(entries, context)
    raised = pinned(entries[0], design, context.show).with_texts({"pressure": "350 barg"})
    (failing,) = solve.solve([raised], context)
    (fix,) = first_remedies([(raised, failing)], context)
    assert (failing.verdict, failing.well.material) == ("fail", "316")
    assert fix.result.verdict != "fail"
    assert fix.result.well.material == fix.option.well.material != "316"


def test_fix_all_names_the_rules_that_a_fix_breaks(folder):
    # The site's practice, which holds for designs though nobody has asked for it.
    context = Context(starter_reference()).for_customer("")
    brief = {"tag": "TW-1", "fluid": "steam", "temperature": "269 C", "pressure": "20 barg"}
    brief |= {"velocity": "32.7 m/s", "pipe": "NPS 4 sch 40", "nozzle_height": "150 mm"}
    entries = [Entry("design", (brief,))]
    Orders(folder).create(make_order(Header(), entries, solve.solve(entries, context), context))

    async def steps(user):
        await user.press("o", "enter", "ctrl+t", "*", "enter", "1.6", "enter")
        await user.sees("1 FAIL")
        await user.press("f")
        await user.sees("Change 1 tag", "Remedy")
        shown = words(user)
        assert "A rule of the metric practice is broken by TW-1." in shown
        await user.press("enter")
        await user.sees("Fixed 1 tag.")
        job = user.app.session.job
        broken = [note for note in job.result.notes if note.code.endswith("_practice")]
        assert broken and all(worded(note, job.context.show) in shown for note in broken)

    drive(steps)

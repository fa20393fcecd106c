"""What an engineer does in the app, key by key."""

import pytest
from textual import events

from store.drafts import Drafts, OrderDraft
from store.folder import now
from store.orders import Orders
from store.password import Password
from store.reference import ReferenceStore
from tests.helpers import WELL, edit_record, order_of
from tests.published import CASES
from tests.screens.pilot import drive
from tests.terminal import STEAM
from twtui.model.entry import Entry
from twtui.model.order import Header


@pytest.fixture
def orders(folder):
    return Orders(folder)


def test_bad_answers_stay_with_their_message_and_back_keeps_the_rest():
    async def steps(user):
        await user.press("d", "f2", "seawater", "enter", "3 bar", "enter")
        await user.sees("is a pressure, not a temperature")
        await user.press("300", "enter", "5", "pagedown")
        await user.sees("outside the range of seawater", "5 °C")
        await user.press("esc")
        await user.sees("What flows", "seawater")

    drive(steps)


def test_the_consultation_asks_before_going_on():
    async def steps(user):
        await user.press("d", "f2", "steam", "enter", "184", "pagedown", "10", "pagedown")
        await user.press("120", "enter")
        await user.sees("Is this right?", "which is unusual")
        await user.press("down", "enter", "12", "ctrl+a", "blow", "enter", "40", "ctrl+d")
        await user.sees("Another case  blow, 40 m/s")
        await user.press("enter")
        await user.sees("PASS", "(blow")

    drive(steps)


def test_a_tube_that_has_to_become_solid_is_asked_about():
    async def steps(user):
        await user.press("d", "f2", "f2", "f2", "90", "pagedown", *["f2"] * 5, "tube", "pagedown")
        await user.sees("will be solid")

    drive(steps)


def test_changing_an_answer_adopting_an_alternative_and_adding_a_tag(orders):
    async def steps(user):
        await user.press("d", *STEAM, "enter", "f6", *["down"] * 5, "enter", "10", "enter", "enter")
        await user.sees("PASS")
        await user.press("4", "down", "enter")
        await user.sees("Taken. Most margin")
        await user.press("ctrl+n", "enter", *["f2"] * 12, "enter", "ctrl+s", "ctrl+t")
        await user.sees("2 tags: 1 PASS, 1 REVIEW", "saved")

    drive(steps)
    order = orders.history(1).latest
    assert (
        order.entries[0].text("velocity") == "10 m/s"
        and order.results[0].well.root_diameter == 0.036
    )
    assert [result.tag for result in order.results] == ["TW-1", "TW-2"]


def test_analyse_follows_the_typing_and_fixes(orders):
    async def steps(user):
        await user.press(
            "a",
            "enter",
            *(
                key
                for text in ("25", "19", "6.6", "300", "5", "316", "", "", "water", "80", "10")
                for key in (text, "enter")
            ),
            "3",
        )
        await user.sees("PASS")
        await user.press("backspace", "9")
        await user.sees("FAIL")
        await user.press("f3", "f3", "f3")
        await user.sees("Showing measurement", "Response, within ×2")
        await user.press("f7", "enter", "2", "down")
        await user.sees("PASS", "must stay under")
        await user.press("f6", "ctrl+right_square_bracket")
        await user.sees("tag 2 of 2", "water")
        await user.press("pageup", "ctrl+s")
        await user.sees("tag 1 of 2", "Saved as order 1")

    drive(steps, (120, 40))
    assert [result.verdict for result in orders.history(1).latest.results] == ["pass", "pass"]


def test_a_pasted_list_is_corrected_and_imported():
    async def steps(user):
        await user.press("i")
        user.app.post_message(events.Paste("Tag\tMedium\tXv\nA\twater\t3\nB\tair\t9\n"))
        await user.sees("2 tags, to be designed", "not understood")
        await user.press("end", "enter", "velocity", "enter", "m/s", "enter")
        await user.sees("2 problems", "velocity [m/s]")
        await user.press("i")
        await user.sees("2 tags: 2 REVIEW", "Ø22/16 × 200 mm")

    drive(steps)


def test_a_long_run_can_be_cancelled(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text(
        "tag,velocity\n" + "".join(f"T{n},9 m/s\n" for n in range(3000))
    )

    async def steps(user):
        await user.press("i", "a.csv", "enter", "i")
        await user.sees("Calculating", "Esc cancels")
        await user.press("esc")
        await user.sees("Cancelled.", "3,000 tags")

    drive(steps)


def test_no_file_is_overwritten_unasked(orders, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    orders.create(order_of())
    (path := tmp_path / "order-1-r1.pdf").write_text("mine")

    async def steps(user):
        await user.press("o", "ctrl+o", "enter", "enter")
        await user.sees("Overwrite?")
        await user.press("enter")
        assert path.read_text() == "mine"
        await user.press("ctrl+o", "enter", "enter", "down", "enter")
        await user.sees("Wrote")

    drive(steps)
    assert path.read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("keys", "saved", "where"),
    [
        (["enter"], "order 1, revision 3", (1, 3)),
        (["down", "enter"], "order 2, revision 1", (2, 1)),
    ],
)
def test_the_second_to_save_sees_what_changed_and_chooses(orders, keys, saved, where):
    orders.create(order_of())

    async def steps(user):
        await user.press("o", "enter", "f6", *["down"] * 4, "150")
        orders.revise(order_of(WELL | {"bore": "7 mm"}), 1, 1, "wider")
        await user.press("ctrl+s", "shorter", "enter")
        await user.sees("Someone else saved first", "wider", "6.6 mm", "7 mm")
        await user.press(*keys)
        await user.sees(saved)

    drive(steps)
    assert orders.history(1).revision(2).entries[0].text("bore") == "7 mm"
    assert orders.history(where[0]).revision(where[1]).entries[0].text("length") == "150 mm"


def test_an_outdated_order_says_so_and_recalculates(orders, folder):
    orders.create(order_of(WELL | {"velocity": "6 m/s"}))
    edit_record(folder, "materials", "316", modulus="0: 21; 800: 21")

    async def steps(user):
        await user.press("o", "enter")
        await user.sees("PASS", "Changed since this was saved")
        await user.press("ctrl+r")
        await user.sees("natural frequency", "FAIL")
        await user.press("enter", "f9", "v")
        await user.sees("Recalculated", "From revision 1 to 2")
        await user.press("down", "enter")
        await user.sees("order 1 rev. 1", "PASS")

    drive(steps)


def test_editing_one_tag_does_not_hide_that_the_others_are_outdated(orders, folder):
    orders.create(order_of(WELL, WELL | {"tag": "TW-2"}))
    edit_record(folder, "materials", "316", density="8000")

    async def steps(user):
        await user.press("o", "enter", "f6", *["down"] * 4, "150", "ctrl+s", "enter", "f9", "enter")
        await user.sees("rev. 2", "Changed since this was saved")

    drive(steps)


def test_archive_restore_and_duplicate(orders):
    orders.create(order_of())

    async def steps(user):
        await user.press("o", "c", "down", "enter", "z")
        await user.sees("is archived", "1 order ")
        await user.press("Z", "z", "Z")
        await user.sees("2 orders")

    drive(steps)


@pytest.mark.parametrize("tags", [1, 301])  # a large order's draft is written after a pause
def test_a_resumed_draft_is_not_offered_again_once_it_is_saved(orders, folder, tags):
    entries = tuple(Entry("check", (WELL | {"tag": f"TW-{n}"},)) for n in range(tags))
    Drafts(folder).keep(OrderDraft(Header("Acme"), "tw2016", entries, 0, 0, "tags", now()))

    async def steps(user):
        await user.sees("Resume unsaved work?")
        await user.press("enter")
        await user.sees("TW-0", "unsaved")
        await user.press("f9", "enter")
        await user.sees("Saved as order 1")

    drive(steps)
    assert len(orders.history(1).latest.entries) == tags
    assert Drafts(folder).waiting() == ([], [])


def test_a_failed_save_leaves_the_work_on_screen(folder):
    folder.root.write_text("a file, not a folder")

    async def steps(user):
        await user.press("d", *STEAM, "enter", "ctrl+s")
        await user.sees("Not saved; your work is still here", "PASS")
        folder.root.unlink()
        await user.press("ctrl+s")
        await user.sees("Saved as order 1")

    drive(steps)


def test_editing_a_material(folder):
    async def steps(user):
        await user.press("r", "enter", "/F91", "enter", "enter")
        await user.sees("ADMIN", "read only", "Modulus [GPa] against")
        await user.press(
            "f6", "open sesame", "enter", "open sesame", "enter", "down", "down", "7.8"
        )
        await user.sees("right unit")
        await user.press("backspace", "backspace", "800", "ctrl+d")
        await user.sees("1 change staged")
        assert ReferenceStore(folder).log() == []
        await user.press("ctrl+s", "enter")
        assert ReferenceStore(folder).load().reference.material("F91").density == 7800
        await user.press("c", "ctrl+d", "x", "down", "enter")
        await user.sees("2 changes staged")
        await user.press("X", "down", "enter", "esc", "esc", "end", "enter", "ctrl+z", "enter")
        await user.sees("Undo of change 1")

    drive(steps)
    assert ReferenceStore(folder).load().reference.material("F91").density == 7750


def test_a_wrong_password_unlocks_nothing(folder):
    Password(folder).set_first("open sesame")

    async def steps(user):
        await user.press("r", "enter", "x", "guess", "enter")
        await user.sees("Wrong password")
        await user.press("esc")
        await user.sees("read only")

    drive(steps)


def test_help_explains_the_field_in_focus_and_is_searchable():
    async def steps(user):
        await user.press("a", "down", "f1")
        await user.sees("where the shank leaves", "length L")
        await user.press("monju")
        await user.sees("Resonance", "vortices")

    drive(steps)


def test_the_palette_and_the_mouse():
    async def steps(user):
        await user.press(
            "i", str(CASES / "vendor-sheet.csv"), "enter", "i", "ctrl+p", "us units", "enter"
        )
        await user.sees("ft/s")
        footer = user.text.splitlines()[-1]
        await user.pilot.click("#keys", offset=(footer.index("Filter"), 0))
        await user.sees("Filter by tag")

    drive(steps)

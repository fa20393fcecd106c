from store.orders import Orders
from store.reference import ReferenceStore
from tests.helpers import WELL, order_of
from tests.screens.pilot import drive
from tests.terminal import TWTUI, Terminal
from twtui.reference.catalogue import Reference, starter_reference

UNLOCK = ("open sesame", "enter", "open sesame", "enter")


def material(folder, name):
    return ReferenceStore(folder).load().reference.material(name)


def test_a_curve_is_a_table_and_the_affected_orders_are_one_key_away(folder):
    for customer, alloy in ("Uses", "F91"), ("Other", "316"):
        Orders(folder).create(order_of(WELL | {"material": alloy}, customer=customer))

    async def steps(user):
        await user.press("r", "enter", "/F91", "enter", "e", *UNLOCK, *["down"] * 8, "enter")
        await user.sees("Curve · allowable stress", "against °C", "MPa")
        await user.press("9000")
        await user.sees("right unit")
        await user.press("ctrl+u", "ctrl+n", "10", "enter", "190", "ctrl+d", "ctrl+s")
        await user.sees("10: 190")
        await user.press("enter")
        await user.sees("o lists those")
        await user.press("o")
        await user.sees("rest on the changed records", "Uses")
        assert "Other" not in user.text

    before = material(folder, "F91").allowable_stress
    drive(steps)
    assert material(folder, "F91").allowable_stress == ((10, 190), *before[1:])


def test_an_edited_record_stays_in_the_filtered_list(folder):
    async def steps(user):
        await user.press("r", "enter", "/F91 649", "enter", "e", *UNLOCK, *["down"] * 4)
        await user.press("ctrl+u", "600", "ctrl+s")
        await user.sees("F91 649", "600", "/ Filter")
        assert "Nothing here" not in user.text

    drive(steps)


def test_a_copy_does_not_keep_the_source(folder):
    async def steps(user):
        await user.press("r", "enter", "/F91", "enter", "c", *UNLOCK, "ctrl+s", "enter")
        await user.sees("Saved.")

    drive(steps)
    assert material(folder, "F91").source and not material(folder, "F91 copy").source


def test_staged_and_half_typed_edits_survive_a_dropped_line(folder):
    with Terminal(TWTUI) as terminal:
        terminal.wait_for("Reference")
        terminal.press(
            "r", "enter", "/F91", "enter", "e", *UNLOCK, "down", "down", "7800", "ctrl+d"
        )
        terminal.press("/F22", "enter", "e", "down", "down", "77")
        terminal.wait_for("editing F22", "77 ")
        terminal.child.close(force=True)

    async def steps(user):
        await user.sees("1 staged change, and a record of materials half")
        await user.press("enter")
        await user.sees("editing F22", "1 change staged")
        assert user.app.page.form.values()["density"] == "77"
        await user.press("down", "down", "7700", "ctrl+s", "open sesame", "enter", "enter")
        await user.sees("Saved.")

    drive(steps)
    assert [material(folder, name).density for name in ("F91", "F22")] == [7800, 7700]
    assert folder.draft_files() == []


def test_an_edited_record_no_longer_claims_the_starters_source():
    starter = starter_reference()
    steel = starter.material("316")
    tables = {name: dict(records) for name, records in starter.tables.items()}
    tables["materials"]["316"] = edited = steel.model_copy(update={"density": 7000.0})
    assert starter.source_of(steel) == steel.source
    said = Reference(tables, "site").source_of(edited)
    assert said == f"this site's values, which differ from the starter's ({steel.source})"

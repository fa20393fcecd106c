"""Asking for the password that a change to the reference tables needs."""

from screens.runtime.actions import background
from screens.widgets.dialogs import Ask
from screens.widgets.form import Row
from screens.work.window import Window
from store.password import SHORTEST, Password
from twtui.model.errors import InputError

_FIRST = (
    f"No password is set yet. Choose one of {SHORTEST} or more characters; all who edit these "
    "tables will need it."
)


async def unlock(app: Window) -> bool:
    """Ask for the password, or for a first one. Returns whether the user gave it."""
    password = Password(app.session.folder)

    async def check(values: dict[str, str]) -> None:
        if "again" not in values:
            await background(password.verify, values["password"])
        elif values["again"] != values["password"]:
            raise InputError("The two passwords differ.")
        else:
            await background(password.set_first, values["password"])

    rows = [Row("password", "Password", secret=True)]
    rows += [] if password.is_set else [Row("again", "Again", secret=True)]
    text = "Changing the tables needs the password." if password.is_set else _FIRST
    return bool(await app.ask(Ask("Unlock", text, rows, check)))

"""Signing a saved revision as checked or issued, from the app."""

from screens.runtime.actions import background
from screens.widgets.dialogs import Ask, Choice, with_progress
from screens.widgets.form import Row
from screens.work.window import Window
from store import control
from store.folder import user_name
from store.orders import Conflict
from twtui.model.errors import UserError
from twtui.model.order import Order, SignedAs
from twtui.orders.signing import checked_reason, objections, why_not_sign
from twtui.reports.content import when
from twtui.reports.control import notices, status_rows, tally

# A signature cannot be taken back, so a stray Enter makes none.
_GO_BACK = "Go back without signing"


async def sign(app: Window, order: Order) -> Order | None:
    """Ask how to sign the revision, and do so. Returns it as signed, or None if it was not."""
    stamp, folder = order.stamp, app.session.folder
    if stamp is None:
        raise UserError(f"Only a saved revision can be signed. {app.page.key_of('save')} saves.")
    found = await with_progress(
        app, "Checking with today's tables", 1, lambda _: control.as_it_stands(order, folder)
    )
    order = found.order
    if found.control.superseded_by:
        raise UserError(f"{notices(order, found.control)[0].text} Only the latest can be signed.")
    against = objections(order, found.control.worse)
    if not (ways := _ways_to_sign(order, against)):
        raise UserError(why_not_sign(order, "issued", user_name(), against))
    facts = [
        tally(order, found.control),
        f"Prepared: {when(stamp.saved_at)} by {stamp.author}",
        *(f"{label}: {text}" for label, text in status_rows(order, found.control)),
        *map(str, notices(order, found.control, brief=True)),
        "A signature has your login and the time, and cannot be taken back.",
    ]
    title = f"Sign order {stamp.number}, revision {stamp.revision}"
    if not (choice := await app.ask(Choice(title, "\n".join(facts), _GO_BACK, *ways.values()))):
        return None
    status = list(ways)[choice - 1]
    reason = await _ask_reason(app, against) if status == "issued" and against else ""
    if reason is None:
        return None
    try:
        return await background(control.sign, order, folder, status, reason)
    except Conflict as conflict:
        raise UserError(f"Nothing was signed. {conflict}") from None


def _ways_to_sign(order: Order, against: str) -> dict[SignedAs, str]:
    """The signatures that this user can still add, each with its option's words."""
    user, checks = user_name(), order.signed("checked")
    check = "Sign it as a further checker" if checks else "Sign it as checked"
    if order.stamp and order.stamp.author == user:
        check += ", although you prepared it"
    issue = "Issue it again" if order.signed("issued") else "Sign it as issued"
    if not checks:
        issue += ", although nobody has checked it"
    ways: dict[SignedAs, str] = {"checked": check, "issued": issue}
    return {
        way: words for way, words in ways.items() if not why_not_sign(order, way, user, against)
    }


async def _ask_reason(app: Window, against: str) -> str | None:
    async def check(values: dict[str, str]) -> None:
        try:
            checked_reason("issued", values["reason"], against)
        except UserError:
            if values["reason"].strip():
                raise
            raise UserError("Give a reason, or go back.") from None

    text = f"Issuing this order needs a reason, as {against}. Its documents will print it."
    values = await app.ask(Ask("Issue it all the same?", text, [Row("reason", "Reason")], check))
    return values["reason"] if values else None

"""Document control: an order's revisions and signers, and whether its results still stand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from twtui.model.order import Order, Signature, SignedAs
from twtui.model.result import Result
from twtui.model.text import counted, listed, printable
from twtui.orders.signing import first_few
from twtui.reports import content
from twtui.reports.content import first_reason, when
from twtui.units.display import Display

# How the verdict of a stale tag starts.
STALE = "STALE: now "
REVISION_HEADINGS = ("Rev.", "Description", "Status", "Prepared", "Checked", "Issued")


class Notice(NamedTuple):
    """A reason not to rely on a document, which each of its pages must show."""

    kind: Literal["superseded", "stale", "unverified"]
    text: str

    def __str__(self) -> str:
        return f"{self.kind.upper()}: {self.text}"


@dataclass(frozen=True, slots=True)
class Control:
    """What a document must say that its order does not hold. The default suits a new order.

    `earlier` has the revisions before this one, and `superseded_by` the number of the latest if
    this is not it. `worse` has today's result of each tag that would now be judged worse. `doubts`
    says what of all this could not be found out.
    """

    earlier: tuple[Order, ...] = ()
    superseded_by: int | None = None
    worse: Mapping[str, Result] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()

    @property
    def verdicts_now(self) -> dict[str, str]:
        """The verdict that each stale tag would now have."""
        return {tag: result.verdict for tag, result in self.worse.items()}


NEW = Control()


def notices(order: Order, control: Control, *, brief: bool = False) -> list[Notice]:
    """Why the order's documents are not to be relied on. `brief` counts a long list of tags."""
    found = []
    if control.superseded_by and order.stamp:
        own = f"Revision {order.stamp.revision} of order {order.stamp.number}"
        text = f"{own} is superseded by revision {control.superseded_by}."
        found.append(Notice("superseded", text))
    moves: dict[str, list[str]] = {}
    for result in order.results:
        if now := control.worse.get(result.tag):
            move = f"Saved as {result.verdict.upper()}, now {now.verdict.upper()}"
            moves.setdefault(move, []).append(result.tag)
    if moves:
        named = first_few if brief else listed
        text = (
            "These results are stale: today's tables or release judge "
            f"{counted(len(control.worse), 'tag')} worse. "
        )
        text += " ".join(f"{move}: {named(tags)}." for move, tags in moves.items())
        found.append(Notice("stale", printable(text)))
    return found + [Notice("unverified", doubt) for doubt in control.doubts]


def marks(order: Order, control: Control) -> str:
    """The notices in a word each, for the head of a page: `SUPERSEDED, STALE`."""
    kinds = (notice.kind.upper() for notice in notices(order, control, brief=True))
    return ", ".join(dict.fromkeys(kinds))


def verdict_of(result: Result, control: Control) -> str:
    """The tag's verdict as a document gives it, so that an outdated one never stands alone."""
    now = control.worse.get(result.tag)
    return stale_verdict(result.verdict, now.verdict) if now else result.verdict.upper()


def stale_verdict(saved: str, now: str) -> str:
    """An outdated verdict, after today's: `STALE: now FAIL, was PASS`."""
    return f"{STALE}{now.upper()}, was {saved.upper()}"


def result_to_list(result: Result, control: Control) -> Result:
    """The result whose figures stand beside the tag's verdict in a table: today's, if stale."""
    return control.worse.get(result.tag, result)


def summary_row(result: Result, control: Control, show: Display) -> content.SummaryRow:
    """The tag's row in a document's summary. A stale tag's has today's figures."""
    row = content.summary_row(result_to_list(result, control), show)
    saved = content.summary_row(result, show) if result.tag in control.worse else row
    return row._replace(tag=saved.tag, verdict=verdict_of(result, control), well=saved.well)


def footnotes(order: Order, control: Control) -> list[str]:
    """What the marks in a document's summary mean."""
    notes = content.footnotes([result_to_list(result, control) for result in order.results])
    if control.worse:
        notes.append("A STALE row has today's figures. The tag's own section has those as saved.")
    return notes


def as_saved(result: Result, control: Control, title: str) -> str:
    """A title over a tag's figures, which for a stale tag says that they are the saved ones."""
    return f"As saved, not today's figures. {title}" if result.tag in control.worse else title


def revision_verdict(order: Order, latest: int) -> str:
    """A revision's verdict, in the past tense if it is not the `latest`: `was PASS`."""
    is_superseded = order.stamp is not None and order.stamp.revision < latest
    return f"was {order.verdict.upper()}" if is_superseded else order.verdict.upper()


def revision_status(order: Order, latest: int) -> str:
    """A revision's status, which says so if it is not the `latest`."""
    if order.stamp is None or order.stamp.revision >= latest:
        return order.status
    return "superseded" if order.status == "draft" else f"{order.status}, superseded"


def why_stale(result: Result, control: Control, show: Display) -> str:
    """What today's tables or release find against the tag; empty if it is not stale."""
    if (now := control.worse.get(result.tag)) is None:
        return ""
    return (
        f"This result is stale. Today's tables or release give {now.verdict.upper()}. "
        f"{first_reason(now, show)}"
    ).strip()


def row_notice(result: Result, control: Control, found: Sequence[Notice], show: Display) -> str:
    """The order's notices as one tag's row gives them, which says if the tag itself is stale."""
    if why := why_stale(result, control, show):
        return " ".join((f"STALE: {why} This row has today's figures.", *map(str, found)))
    return " ".join(
        f"This tag is not stale, but others are. {each}" if each.kind == "stale" else str(each)
        for each in found
    )


def status_rows(order: Order, control: Control) -> list[tuple[str, str]]:
    """The revision's status, and each signature with any reason. An unsaved order is a draft."""
    status: str = order.status
    if status == "issued" and not order.signed("checked"):
        status += ", with no check signed"
    if control.superseded_by:
        status = f"superseded by revision {control.superseded_by}; was {status}"
    rows = [("Status", status)]
    for each in order.signatures:
        rows.append((each.status.capitalize(), f"{when(each.at)} by {each.by}"))
        if each.despite:
            rows.append(("Issued although", each.despite))
        if each.reason:
            rows.append(("Reason", each.reason))
    return [(label, printable(text)) for label, text in rows]


def issue_remarks(order: Order) -> list[str]:
    """The reason for each issue that has one, for a document with no table of its status."""
    return [
        printable(f"Issued{f' although {s.despite}' if s.despite else ''}. Reason: {s.reason}")
        for s in order.signed("issued")
        if s.reason
    ]


def signers(order: Order, status: SignedAs) -> str:
    """Who signed the revision so, each with the day; empty if nobody has."""
    return "; ".join(dict.fromkeys(map(_signer, order.signed(status))))


def preparer(order: Order) -> str:
    """Who saved the revision, with the day; empty if it is not saved."""
    stamp = order.stamp
    return printable(f"{stamp.author}, {when(stamp.saved_at)[:10]}") if stamp else ""


def signature_rows(order: Order) -> list[tuple[str, str]]:
    """The three who sign a calculation, each empty until someone has."""
    return [
        ("Prepared by", preparer(order)),
        ("Checked by", signers(order, "checked")),
        ("Issued by", signers(order, "issued")),
    ]


def tally(order: Order, control: Control) -> str:
    """The count of each verdict, and of the tags that are stale."""
    saved = content.tally(order.results)
    return f"{saved} as saved, of which {len(control.worse):,} STALE" if control.worse else saved


def revision_rows(order: Order, control: Control) -> list[tuple[str, ...]]:
    """This revision and those before it, newest first, under REVISION_HEADINGS."""
    if order.stamp is None:
        return []
    known = {each.stamp.revision: each for each in (*control.earlier, order) if each.stamp}
    rows: list[tuple[str, ...]] = []
    for number in range(order.stamp.revision, 0, -1):
        each = known.get(number)
        if each is None or each.stamp is None:
            rows.append((str(number), "Cannot be read", "", "", "", ""))
            continue
        said = each.stamp.note or ("First revision" if number == 1 else "")
        issues = (f"Reason for issue: {s.reason}" for s in each.signed("issued") if s.reason)
        description = "; ".join(filter(None, (said, *issues)))
        signed = preparer(each), signers(each, "checked"), signers(each, "issued")
        status = revision_status(each, control.superseded_by or order.stamp.revision)
        rows.append((str(number), printable(description), status, *signed))
    return rows


def _signer(signature: Signature) -> str:
    return printable(f"{signature.by}, {when(signature.at)[:10]}")


def signed_message(order: Order) -> str:
    """What to tell the one who has just signed the order."""
    stamp, last = order.stamp, order.signatures[-1]
    assert stamp is not None
    text = f"Order {stamp.number}, revision {stamp.revision} is {last.status} by {last.by}"
    text += f", although {last.despite}." if last.despite else "."
    if last.status == "checked" and last.by == stamp.author:
        text += " You also prepared it."
    if last.status == "issued" and not order.signed("checked"):
        text += " Nobody has signed it as checked."
    return printable(f"{text} Reason: {last.reason}" if last.reason else text)

"""The warning that another calculation differs, which quotes both and names the cause."""

from dataclasses import replace

from twtui.model.audit import AuditLine, Explanation
from twtui.model.notes import Note, Phrase, note, phrase, plain
from twtui.model.text import sentence

AUDIT_NOTES = ("their_figure", "their_verdict")
# No more causes than this are named in a sentence. The comparison keeps them all.
_MOST_NAMED = 6


def warning(comparison: AuditLine) -> Note:
    """The note on a comparison that differs."""
    topic, theirs, cause = comparison.topic, comparison.theirs.text, _cause(comparison)
    what = topic.label.lower()
    if topic.is_verdict:
        ours = comparison.verdict.upper()
        said = note("their_verdict", what=what, theirs=theirs, ours=ours, cause=cause)
    else:
        said = note(
            "their_figure",
            what=what,
            theirs=theirs,
            side=_side(comparison.difference),
            ours=_figure(comparison.value, topic.kind),
            cause=cause,
        )
    return replace(said, case=comparison.case)


def _side(difference: float | None) -> Phrase:
    """How theirs stands to ours, as in `12 % above`, from their difference as a share."""
    if difference is None:
        return phrase("unlike")
    if difference >= 1:
        return phrase("{factor:2} times", factor=difference + 1)
    side = "above" if difference > 0 else "below"
    return phrase("{share:percent} {side}", share=round(abs(difference), 2), side=side)


def _figure(value: float | None, kind: str) -> Phrase:
    return phrase(f"{{value:{kind} 3}}", value=value)


def _cause(comparison: AuditLine) -> Phrase:
    """The sentences that say why theirs may differ."""
    if comparison.verdict == "review" and comparison.theirs.passes:
        return phrase("See the reasons for ours.")
    if not comparison.explanations:
        return phrase("None of the usual causes gives theirs.")
    named = comparison.explanations[:_MOST_NAMED]
    kind = comparison.topic.kind
    return phrase("{each:sentences}", each=tuple(_explained(each, kind) for each in named))


def _explained(explanation: Explanation, kind: str) -> Phrase:
    """The sentence on what one explanation would give."""
    causes = sentence(", together with ".join(explanation.causes))
    if len(explanation.causes) > 1:
        causes += ","
    gives = plain("theirs") if explanation.value is None else _figure(explanation.value, kind)
    return phrase("{causes} would give {gives}.", causes=causes, gives=gives)

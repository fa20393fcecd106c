"""Opening a PDF, and refusing one that cannot be read as it shows."""

import io
import logging
from itertools import islice
from typing import Any

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import resolve1

from twtui.model.errors import InputError
from twtui.model.text import listed
from twtui.taglist.formats.pdf.ink import Ink
from twtui.taglist.formats.pdf.long_forms import with_forms_joined
from twtui.taglist.formats.pdf.long_lists import with_lists_joined
from twtui.taglist.formats.pdf.page import ink_of
from twtui.taglist.formats.pdf.painter import UNKNOWN_LETTER
from twtui.taglist.formats.pdf.printout import Printout, printout_of
from twtui.taglist.formats.pdf.ticks import spell_drawn_boxes
from twtui.taglist.formats.pdf.visibility import mark_hidden, mark_struck
from twtui.taglist.sheet import Sheet

MOST_PAGES = 200
# Pictures over this share of a page may be a scan, on which a header or stamp is all the text.
_SCANNED_SHARE, _STAMP_LETTERS = 0.25, 150
# A picture over this share of a page is more than a logo.
_LARGE_PICTURE = 0.08
_WHOLE_PAGE = 0.85
# Letters that were turned into shapes leave more strokes than this.
_OUTLINED_STROKES = 1500
_OWN_NAME = "twtui"
_ASK = "Ask for the spreadsheet, or for a PDF that was printed straight from it."

# Its warnings would go to the terminal. What matters of them is found out here.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


def read_pdf(data: bytes) -> list[Sheet]:
    """A sheet for each page, or for each list or form that goes on over several."""
    pages, hiding, pictured = list[Printout](), [], []
    for number, ink in enumerate(_inks(data), 1):
        mark_hidden(ink)
        _refuse_if_unreadable(ink, number)
        spell_drawn_boxes(ink)
        mark_struck(ink)
        pages.append(printout_of(ink, number))
        if any(each.hidden and each.text.strip() for each in ink.glyphs):
            hiding.append(number)
        share = _pictured_share(ink)
        if share > _LARGE_PICTURE:
            pictured.append(number)
        if share > _WHOLE_PAGE:
            pages[-1].doubts.append(f"page {number} has its text over a picture, as a scan may")
    lists, others = with_lists_joined(pages)
    whole = sorted((*lists, *with_forms_joined(others)), key=lambda each: each.first_page)
    sheets = [each.sheet for each in whole]
    notes = [f"Text that does not show on {_pages_in_words(hiding)} is not used."] if hiding else []
    if pictured:
        notes.append(f"Pictures on {_pages_in_words(pictured)} are not read.")
    next((each for each in sheets if each.rows), sheets[0]).note = " ".join(notes)
    return sheets


def _pages_in_words(numbers: list[int]) -> str:
    if len(numbers) > 5:
        return f"{len(numbers)} pages"
    return f"{'pages' if len(numbers) > 1 else 'page'} {listed(map(str, numbers))}"


def _inks(data: bytes) -> list[Ink]:
    """The ink of each page. Raises InputError for a PDF that is locked, damaged or our own."""
    try:
        if b"%%EOF" not in data[-2048:]:
            raise ValueError("its end is missing")
        pdf = pdfplumber.open(io.BytesIO(data))
        if not pdf.doc.is_extractable:
            raise InputError("it is locked against copying its text. Ask for a copy that is not.")
        if pdf.metadata.get("Creator") == _OWN_NAME:
            raise InputError(
                "it is one of twtui's own documents, whose figures are rounded. Open its saved "
                "order, or give the xlsx or CSV that was exported with it."
            )
        layers_off = _layers_off(pdf.doc.catalog)
        return [ink_of(page, pdf.rsrcmgr, layers_off) for page in _pages_of(pdf.doc)]
    except InputError:
        raise
    except Exception as error:  # damage can surface as almost any kind
        if any(isinstance(each, PDFEncryptionError) for each in (error, *error.args)):
            raise InputError("it is locked with a password. Save a copy without one.") from None
        raise InputError(
            f"it is a damaged PDF ({str(error)[:100] or type(error).__name__}). Ask for it again."
        ) from None


def _pages_of(document: Any) -> list[PDFPage]:
    """pdfminer's pages. Raises InputError if there are too many, and ValueError if too few."""
    stated = resolve1(resolve1(document.catalog["Pages"])["Count"])
    found = islice(PDFPage.create_pages(document), MOST_PAGES + 1)
    pages = [] if stated > MOST_PAGES else list(found)
    if max(stated, len(pages)) > MOST_PAGES:
        raise InputError(
            f"it has {max(stated, len(pages)):,} pages, past the limit of {MOST_PAGES}. Split it."
        )
    if len(pages) < stated or not pages:
        raise ValueError("pages are missing")
    return pages


def _layers_off(catalog: dict[str, Any]) -> set[int]:
    """The layers that a viewer does not show at first."""
    layers = resolve1(catalog.get("OCProperties")) or {}
    view = resolve1(layers.get("D")) or {}

    def numbers(array: Any) -> set[int]:
        return {each.objid for each in resolve1(array) or ()}

    if getattr(view.get("BaseState"), "name", "") == "OFF":
        return numbers(layers.get("OCGs")) - numbers(view.get("ON"))
    return numbers(view.get("OFF"))


def _pictured_share(ink: Ink) -> float:
    """The share of the page that pictures take."""
    pictures = (each.box.within(ink.page).area for each in ink.patches if each.is_picture)
    return sum(pictures) / ink.page.area


def _refuse_if_unreadable(ink: Ink, number: int) -> None:
    """Raise InputError for a page that is a scan, or whose letters are not text."""
    letters = [each for each in ink.glyphs if each.text.strip()]
    shown = [each for each in letters if not each.hidden]
    pictured = _pictured_share(ink)
    if pictured > _LARGE_PICTURE and len(letters) > 2 * len(shown):
        raise InputError(
            f"page {number} is a scan, whose text was only recognised by a program (OCR), so any "
            f"digit may be wrong. {_ASK}"
        )
    if pictured > (_SCANNED_SHARE if shown else _LARGE_PICTURE) and len(shown) < _STAMP_LETTERS:
        raise InputError(f"page {number} is a scan or a picture, with no text to read. {_ASK}")
    if (
        len(shown) < _STAMP_LETTERS / 5
        and len(ink.strokes) + 8 * len(ink.patches) > _OUTLINED_STROKES
    ):
        raise InputError(f"page {number} is drawn as shapes, with no text to read. {_ASK}")
    if 10 * sum(each.text == UNKNOWN_LETTER for each in shown) > len(shown):
        raise InputError(f"the fonts on page {number} do not say which letters they draw. {_ASK}")

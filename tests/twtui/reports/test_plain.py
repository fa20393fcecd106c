"""The quick paragraphs and tables, against reportlab's own."""

import io

import pypdf
import pytest

from tests.helpers import order_of
from twtui.reports.control import NEW
from twtui.reports.letterhead import Letterhead
from twtui.reports.pdf.fonts import Fonts
from twtui.reports.pdf.page import WIDTH, Document

SENTENCE = "The well (Ø25 × 19) holds at 3 m/s \\ <b>&amp; more. "


@pytest.fixture(scope="module")
def document():
    return Document("Test", order_of(), NEW, Letterhead(), Fonts())


def pages(document, flowables):
    content = document.build([("part", lambda: flowables)], lambda share: None)
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages]


@pytest.mark.parametrize("text", ["", "PASS", SENTENCE, SENTENCE * 7, "x" * 500])
def test_they_take_the_room_that_reportlabs_take(document, text):
    for own in (
        document.text(text, "bullet"),
        document.text(text, "small", "Lead:"),
        document.table([("a", "b"), ("c", text)], (0.3, 0.7), head=True, right=(1,)),
    ):
        assert own.wrap(WIDTH, 700)[1] == pytest.approx(own.twin().wrap(WIDTH, 700)[1])


def test_text_stays_as_it_was_typed(document):
    (page,) = pages(document, [document.text(SENTENCE), document.table([(SENTENCE,)], (1,))])
    assert page.count(SENTENCE.strip()) == 2


def test_what_runs_over_a_page_is_all_there(document):
    words = " ".join(f"w{n}" for n in range(2500))
    bullet, cell = document.text(words, "bullet"), document.table([("a", words)], (0.2, 0.8))
    for flowable in (bullet, cell):
        found = pages(document, [flowable])
        assert len(found) > 1
        assert [w for w in " ".join(found).split() if w[0] == "w"] == words.split()

import pyte
from hypothesis import given
from hypothesis import strategies as st

from screens.runtime.repaint import Repainter

STYLES = ["1", "7;31", "38;2;1;2;3;48;2;4;5;6", "38;2;9;7;4;48;2;4;5;6", "4;38;5;7", "32;44"]
RUNS = st.tuples(
    st.integers(1, 3),
    st.integers(1, 12),
    st.sampled_from(STYLES),
    st.text("ab  ─", min_size=1, max_size=6) | st.just(" " * 9 + "x"),
)


def looks(screen):
    """Each cell as the eye sees it: a plain space shows no ink."""
    cells = (screen.buffer[y][x] for y in range(3) for x in range(30))
    return [
        cell.bg if cell.data == " " and not (cell.reverse or cell.underscore) else cell
        for cell in cells
    ]


@given(st.lists(st.lists(RUNS, min_size=1, max_size=5), max_size=6))
def test_the_terminal_ends_up_showing_the_same(frames):
    whole, spared, repainter = pyte.Screen(30, 3), pyte.Screen(30, 3), Repainter()
    for runs in frames:
        frame = "".join(f"\x1b[{y};{x}H\x1b[{style}m{text}\x1b[0m" for y, x, style, text in runs)
        pyte.Stream(whole).feed(frame)
        pyte.Stream(spared).feed(repainter.shorten(frame))
        assert looks(spared) == looks(whole)


def test_a_repeated_frame_sends_no_text():
    repainter, frame = Repainter(), "\x1b[1;1H\x1b[1mhello\x1b[0m"
    assert "hello" in repainter.shorten(frame)
    assert "hello" not in repainter.shorten(frame)

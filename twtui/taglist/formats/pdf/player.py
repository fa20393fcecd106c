"""Playing a page's drawing commands on a `Painter`, those that pdfminer passes over included."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pdfminer.ascii85 import ascii85decode
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import LITERALS_ASCII85_DECODE, LITERALS_FLATE_DECODE, resolve1
from pdfminer.utils import mult_matrix

from twtui.taglist.formats.pdf.ink import Rectangle, box_of
from twtui.taglist.formats.pdf.painter import GraphicsState, Painter


class Player(PDFPageInterpreter):
    """pdfminer's interpreter, with clipping, opacity and layers. Each `do_` is a PDF operator."""

    device: Painter

    def execute(self, streams: Sequence[object]) -> None:
        """Play streams of commands. Raises an error if one is damaged."""
        for stream in streams:
            _check_whole(resolve1(stream))
        super().execute(streams)

    def get_current_state(self) -> Any:
        """The graphics state to save, with the clip and the opacity."""
        return super().get_current_state(), self.device.state

    def set_current_state(self, state: Any) -> None:
        """Restore a saved graphics state."""
        pdfminers, self.device.state = state
        super().set_current_state(pdfminers)

    def do_W(self) -> None:
        """Clip to the box around the current path."""
        if points := [point for part in self.device.outlines(self.curpath) for point in part]:
            self._clip(box_of(points))

    def do_W_a(self) -> None:
        """Clip likewise, by the even-odd rule."""
        self.do_W()

    def do_sh(self, name: object) -> None:
        """Paint a gradient."""
        self.device.shade()

    def do_gs(self, name: Any) -> None:
        """Set the opacity and the way of blending."""
        given = resolve1(self._resource("ExtGState", name)) or {}
        state, blend = self.device.state, resolve1(given.get("BM"))
        self.device.state = GraphicsState(
            state.clip,
            resolve1(given.get("ca", state.fill_opacity)),
            resolve1(given.get("CA", state.stroke_opacity)),
            getattr(blend, "name", "") not in ("Normal", "Compatible") if blend else state.blends,
        )

    def do_BMC(self, tag: Any) -> None:
        """Open a stretch of marked content."""
        self.device.in_off_layer.append(False)

    def do_BDC(self, tag: Any, props: Any) -> None:
        """Open a stretch of marked content, which may be a layer."""
        layer = self._resource("Properties", props) if getattr(tag, "name", "") == "OC" else None
        self.device.in_off_layer.append(layer is not None and self.device.is_off(layer))

    def do_EMC(self) -> None:
        """Close a stretch of marked content."""
        del self.device.in_off_layer[-1:]

    def do_Do(self, xobjid_arg: Any) -> None:
        """Draw a picture or a stored drawing, within its own box."""
        drawn = resolve1(self.xobjmap[xobjid_arg.name])
        if "OC" in drawn and self.device.is_off(drawn["OC"]):
            return
        before = self.device.state
        if "BBox" in drawn:
            matrix = mult_matrix(numbers_of(drawn.get("Matrix", (1, 0, 0, 1, 0, 0))), self.ctm)
            self._clip(self.device.placed(numbers_of(drawn["BBox"]), matrix))
        super().do_Do(xobjid_arg)
        self.device.state = before
        self.device.set_ctm(self.ctm)

    def _clip(self, box: Rectangle) -> None:
        self.device.state = replace(self.device.state, clip=self.device.state.clip.within(box))

    def _resource(self, kind: str, name: Any) -> Any:
        return (resolve1(self.resources.get(kind)) or {}).get(getattr(name, "name", None))


def numbers_of(array: Any) -> Any:
    """The numbers of an array in a PDF, any of which may be stored elsewhere."""
    return tuple(float(resolve1(each)) for each in resolve1(array))


def _check_whole(stream: Any) -> None:
    """Raise zlib.error for a damaged stream, of which pdfminer would quietly play a part."""
    data = stream.rawdata
    if not data:
        return
    if stream.decipher:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    for name, _ in stream.get_filters():
        if name in LITERALS_ASCII85_DECODE:
            data = ascii85decode(data)
        elif name in LITERALS_FLATE_DECODE:
            data = zlib.decompress(data)
        else:
            return

"""The head of each kind of connection: its metal, its dimensions and its words."""

from typing import assert_never

from twtui.model.connection_kinds import (
    AsmeFlanged,
    Clamp,
    EnFlanged,
    LapJoint,
    SocketWeld,
    Threaded,
    UnlistedKind,
    WeldIn,
)
from twtui.model.well import Well
from twtui.reports.drawing.heads.clamp import clamp_head
from twtui.reports.drawing.heads.flanged import asme_head, en_head, lap_joint_head
from twtui.reports.drawing.heads.head import Head
from twtui.reports.drawing.heads.threaded import threaded_head
from twtui.reports.drawing.heads.unsized import unsized_head
from twtui.reports.drawing.heads.welded import socket_weld_head, weld_in_head
from twtui.reports.drawing.shop import Shop


def head_of(well: Well, shop: Shop) -> Head:
    """The well's head. A kind that has no case here does not type-check."""
    match well.kind:
        case Threaded():
            head = threaded_head(well, shop)
        case AsmeFlanged():
            head = asme_head(well, shop)
        case EnFlanged():
            head = en_head(well, shop)
        case LapJoint():
            head = lap_joint_head(well, shop)
        case SocketWeld():
            head = socket_weld_head(well, shop)
        case WeldIn():
            head = weld_in_head(well, shop)
        case Clamp():
            head = clamp_head(well, shop)
        case UnlistedKind():
            head = None
        case other:
            assert_never(other)
    return head or unsized_head(well, shop)

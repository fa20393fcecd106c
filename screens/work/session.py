"""What one window shares between its screens: the folder, the reference tables and the draft."""

import asyncio
import gc
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from screens.runtime.actions import background
from screens.runtime.settings import Settings
from store.folder import DataFolder, StoreError
from twtui.units.display import Display

if TYPE_CHECKING:
    from screens.work.job import Job
    from store.drafts import Drafts, EditsDraft
    from twtui.intake.context import Context


def _warm_up(load_screens: Callable[[], None]) -> None:
    """Load what the first screen does without. CoolProp starts first, in its own process."""
    import_module("twtui.reference.fluids.coolprop").start()
    load_screens()
    reference = import_module("twtui.reference.catalogue").starter_reference()
    # A consultation would else wait for the words of services, and then for the sizes of pipe.
    reference.services_of(reference.fluid_name("water"))
    import_module("fluids.piping")
    Display().length(1.0)
    gc.freeze()  # sweeping all those modules again would stall a key for a tenth of a second


class Session:
    """What one window keeps while screens come and go."""

    def __init__(
        self, folder: DataFolder, settings: Settings, load_screens: Callable[[], None]
    ) -> None:
        self.folder, self.settings, self._load_screens = folder, settings, load_screens
        self.job: Job | None = None
        self.draft_kept = False
        # While the reference tables are open: what gives their unsaved edits, if there are any.
        self.unsaved_edits: Callable[[], EditsDraft | None] | None = None
        self.resumed_edits: EditsDraft | None = None
        self._edits_file: Drafts | None = None
        self._shop_units = "si"
        self._warm: asyncio.Future[None] | None = None
        self._drafts: Drafts | None = None

    @property
    def show(self) -> Display:
        """The units to show: the user's, else the shop's."""
        return Display(self.settings.units or self._shop_units)

    @property
    def drafts(self) -> "Drafts":
        """This user's drafts, among which is this window's own."""
        from store.drafts import Drafts

        self._drafts = self._drafts or Drafts(self.folder)
        return self._drafts

    async def ready(self) -> None:
        """Wait until the numerical libraries are loaded, starting on them if need be."""
        self._warm = self._warm or background(_warm_up, self._load_screens)
        await asyncio.shield(self._warm)

    async def context(self) -> "Context":
        """The reference tables as they are now, with the shop's method."""
        await self.ready()
        from store.reference import ReferenceStore
        from twtui.intake.context import Context

        reference = (await background(ReferenceStore(self.folder).load, seed=True)).reference
        self._shop_units = reference.rules.default_units
        return Context(reference, reference.rules.default_method, self.show).for_customer("")

    def keep_draft(self) -> str | None:
        """Write the job's draft, or remove it if nothing is unsaved. Returns why that failed."""
        if self.job is None:
            return None
        if not self.job.order.dirty:
            self.drop_draft()
            return None
        try:
            self.drafts.keep(self.job.draft())
        except StoreError as error:
            return f"No draft can be kept, so stay connected until you have exported. {error}"
        self.draft_kept = True
        return None

    def keep_edits(self) -> str | None:
        """Write the draft of edits to the tables, or remove it. Returns why that failed."""
        from store.drafts import Drafts

        if not (edits := self.unsaved_edits and self.unsaved_edits()):
            if self._edits_file:
                self._edits_file.discard()
            self._edits_file = None
            return None
        self._edits_file = self._edits_file or Drafts(self.folder)
        try:
            self._edits_file.keep(edits)
        except StoreError as error:
            return f"No draft of these edits can be kept. {error}"
        return None

    def keep_drafts(self) -> str | None:
        """Keep all unsaved work, of the order and of the tables. Returns why that failed."""
        failures = self.keep_draft(), self.unsaved_edits and self.keep_edits()
        return next(filter(None, failures), None)

    @property
    def has_drafts(self) -> bool:
        """Whether this window has left any unsaved work as a draft."""
        return self.draft_kept or self._edits_file is not None

    def drop_draft(self) -> None:
        """Delete the job's draft."""
        if self.draft_kept:
            self.drafts.discard()
            self.draft_kept = False

    def leave_draft(self) -> None:
        """Let the draft wait for another time; the next job gets a file of its own."""
        self._drafts, self.draft_kept = None, False

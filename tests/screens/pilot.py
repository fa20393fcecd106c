"""Driving the app without a terminal, where a test needs many steps and no real one."""

import asyncio
import os
import time
from unittest import mock

from screens.app import TwtuiApp
from screens.runtime.settings import Settings
from store.folder import DataFolder
from tests.terminal import KEYS


def new_app(**settings):
    return TwtuiApp(DataFolder.find(), Settings(**({"colours": 256} | settings)))


async def _no_wait(*_):
    await asyncio.sleep(0)


class User:
    def __init__(self, pilot):
        self.pilot, self.app, self.keys = pilot, pilot.app, 0

    @property
    def text(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    async def press(self, *parts):
        for part in parts:
            keys = ["escape" if part == "esc" else part] if part in KEYS else part
            self.keys += len(keys)
            # Textual's pilot sleeps twice after each key. The app itself knows when it is done.
            with mock.patch("textual.app.wait_for_idle", _no_wait):
                await self.pilot.press(*keys)
            await self.app.settled()
            await self.pilot.pause(0)
            # A flow may wait for a key, but a calculation beside a form ends of itself.
            if calculating := [each for each in self.app.workers if each.group != "flows"]:
                await asyncio.gather(*(each.wait() for each in calculating), return_exceptions=True)
                await self.pilot.pause(0)

    async def sees(self, *texts):
        deadline = time.monotonic() + int(os.environ.get("TEST_PATIENCE", "30"))
        while time.monotonic() < deadline:
            await self.pilot.pause(0)
            if all(text in self.text for text in texts):
                return
            await asyncio.sleep(0.02)
        raise AssertionError(f"{texts} never appeared on:\n{self.text}")


def drive(steps, size=(80, 24), **settings):
    async def run():
        async with new_app(**settings).run_test(size=size) as pilot:
            await steps(User(pilot))

    asyncio.run(run())

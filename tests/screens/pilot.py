"""Driving the app without a terminal, where a test needs many steps and no real one."""

import asyncio
import os

from screens.app import TwtuiApp
from screens.runtime.settings import Settings
from store.folder import DataFolder
from tests.terminal import KEYS


def new_app(**settings):
    return TwtuiApp(DataFolder.find(), Settings(**({"colours": 256} | settings)))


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
            await self.pilot.press(*keys)
            await self.app.settled()

    async def sees(self, *texts):
        for _ in range(int(os.environ.get("TEST_PATIENCE", "30")) * 20):
            await self.pilot.pause()
            if all(text in self.text for text in texts):
                return
            await asyncio.sleep(0.05)
        raise AssertionError(f"{texts} never appeared on:\n{self.text}")


def drive(steps, size=(80, 24), **settings):
    async def run():
        async with new_app(**settings).run_test(size=size) as pilot:
            await steps(User(pilot))

    asyncio.run(run())

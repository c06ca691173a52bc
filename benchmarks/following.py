"""Times a strip whose look follows an entity, in a bare Home Assistant."""

import asyncio
from math import sin
from tempfile import TemporaryDirectory
import time

from homeassistant.core import HomeAssistant

from .measure import Rounds, report
from .workloads import strip
from custom_components.spi_led_strip.engine.host import Host
from custom_components.spi_led_strip.engine.layout import Layout
from custom_components.spi_led_strip.engine.model.follow import Drives
from custom_components.spi_led_strip.engine.model.look import Look
from custom_components.spi_led_strip.engine.model.state import LightState
from custom_components.spi_led_strip.engine.pixels.shapes import line, panel
from custom_components.spi_led_strip.engine.strip import Strip
from custom_components.spi_led_strip.following.follower import Follower

SECONDS, ROUNDS, CHANGES_A_SECOND = 2, 11, 20
SENSOR = "sensor.power"
# An attribute, since the text of a state needs the registries.
POWER = {"follow": SENSOR, "attribute": "power"}
RAINBOW = Look(effect="rainbow")
LOOKS = [
    Look(effect="progress", **POWER, drives=Drives.INTENSITY),
    Look(effect="rainbow", **POWER, drives=Drives.SPEED),
    Look(effect="off", **POWER, drives=Drives.COLOR),
    Look(effect="text", **POWER, drives=Drives.TEXT, shows_value=True),
]


async def playing(hass: HomeAssistant, look: Look, swing: float) -> tuple[float, bool]:
    """Return the share of a core, and whether a frame was drawn after the first.

    The sensor swings up from 0, and is written whether or not its value changes.
    """
    leds = range(1000)
    pixel_map = panel(leds, 50) if look.effect == "text" else line(leds)
    # With the fade that a new strip has.
    layout = Layout(settings=strip(), transition=0.3, segments={"": pixel_map})
    engine = Strip(layout, Host())
    engine.configure(layout, {"": LightState(on=True, look=look)})
    follower = Follower(hass, engine)
    hass.states.async_set(SENSOR, "ok", {"power": 0.0})
    follower.async_update(layout)
    await engine.async_open()
    await asyncio.sleep(0.2)
    used, frame = time.process_time(), engine.latest.frame
    for count in range(SECONDS * CHANGES_A_SECOND):
        value = swing * abs(sin(count / 30))
        hass.states.async_set(SENSOR, "ok", {"power": value, "count": count})
        await asyncio.sleep(1 / CHANGES_A_SECOND)
    result = (time.process_time() - used) / SECONDS, engine.latest.frame is not frame
    follower.async_stop()
    await engine.async_close()
    return result


async def _measure(folder: str) -> None:
    hass = HomeAssistant(folder)
    for look in LOOKS:
        _, has_drawn = await playing(hass, look, 0)
        figure = "frames" if has_drawn else "no frame"
        report(f"a still {look.drives}", figure, "none", met=not has_drawn)
    # They take turns, since one run's processor time can be twice the next one's.
    shares = {look: [] for look in (RAINBOW, *LOOKS)}
    for _ in range(ROUNDS):
        for look, runs in shares.items():
            runs.append((await playing(hass, look, 100))[0])
    rainbow = Rounds.of(shares.pop(RAINBOW))
    report("rainbow, beside the same sensor", f"{rainbow:.1%} of a core")
    for look, runs in shares.items():
        share = Rounds.of(runs)
        figure = f"{share:.1%} of a core, {share / rainbow:.2f}x"
        report(
            f"a changing {look.drives}",
            figure,
            "at most 1.5x",
            met=share <= 1.5 * rainbow,
        )
    await hass.async_stop(force=True)


def following() -> None:
    """1,000 LEDs that follow a value, which is still or changes 20 times a second."""
    with TemporaryDirectory() as folder:
        asyncio.run(_measure(folder))

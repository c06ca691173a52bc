"""Finds the card on a page, and reads the LEDs that it draws."""

import asyncio
import re

from playwright.async_api import expect
import pytest

STAIRS, STEPS = "light.stairs", "light.steps"
TYPE = "custom:spi-led-strip-card"
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True}

# Of each LED's middle: which of red, green and blue stands out, or "-" for none.
READ_LEDS = """canvas => {
  const { data, width, height } = canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height);
  const at = (x, y) => data.subarray(4 * (Math.round(y) * width + Math.round(x)));
  const rows = [];
  for (let y = 0, top = 0; y <= height; y++) {
    const onTape = y < height && at(width / 2, y)[3] > 30;
    if (!onTape && y - top > 8) rows.push((top + y) / 2);
    if (!onTape) top = y;
  }
  const columns = 60 / rows.length, margin = 4 * devicePixelRatio;
  return rows.flatMap((y) => Array.from({ length: columns }, (_, column) => {
    const x = margin + ((column + 0.5) * (width - 2 * margin)) / columns;
    const rgb = [...at(x, y).subarray(0, 3)], most = Math.max(...rgb);
    return most > 200 ? "rgb"[rgb.indexOf(most)] : "-";
  })).join("");
}"""


def card(page, title="Stairs"):
    return page.locator(
        "spi-led-strip-card", has=page.get_by_role("heading", name=title, exact=True)
    )


async def expect_leds(page, pattern, title="Stairs"):
    """Wait until the 60 LEDs of a strip are drawn as the pattern says."""
    canvas = card(page, title).locator(".leds:visible")
    await expect(canvas).to_be_visible()
    for _ in range(300):
        if re.fullmatch(pattern, seen := await canvas.evaluate(READ_LEDS)):
            return seen
        await asyncio.sleep(0.1)
    pytest.fail(f"The card shows {seen}")


def button(owner, name):
    return owner.get_by_role("button", name=name, exact=True)


async def start_painting(api, page, color):
    await api.call("light.turn_on", entity_id=STAIRS, brightness=255, transition=0)
    await api.call("light.turn_off", entity_id=STAIRS, transition=0)
    await expect_leds(page, "-{60}")
    await button(card(page), "Paint").click()
    await button(card(page), color).click()
    return card(page).locator(".leds:visible")


async def expect_state(api, entity, wanted, attribute=None):
    for _ in range(100):
        state = await api.state(entity)
        seen = state["attributes"].get(attribute) if attribute else state["state"]
        if seen == wanted:
            break
        await asyncio.sleep(0.1)
    assert seen == wanted, seen


def dialog(owner):
    """Return the card's open dialogs, which lie outside of it."""
    return owner.page.locator("spi-led-strip-dialog").get_by_role("dialog")


async def save_as(owner, name, opener="Save"):
    """Press the button that saves, and fill in the dialog's name."""
    await button(owner, opener).click()
    await dialog(owner).get_by_role("textbox", name="Name").fill(name)
    await answer(owner, "Save")


async def answer(owner, choice):
    await button(dialog(owner).last, choice).click()


async def alone(api, *cards):
    """Return the path of a view of the dashboard that has nothing but some cards."""
    config = await api.command(type="lovelace/config")
    view = {"type": "sections", "sections": [{"type": "grid", "cards": cards}]}
    config["views"][1:] = [view]
    await api.command(type="lovelace/config/save", config=config)
    return "/lovelace/1"

"""Finds the card on a page, and reads the LEDs that it draws."""

import asyncio
import re

from playwright.async_api import expect
import pytest

STAIRS = "light.stairs"

# Of each LED's middle: which of red, green and blue stands out, or "-" for none.
READ_LEDS = """canvas => {
  const { data, width, height } = canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height);
  const at = (x, y) => data.subarray(4 * (Math.round(y) * width + Math.round(x)));
  const rows = [];
  for (let y = 0, top = 0; y <= height; y++) {
    const onTape = y < height && at(width / 2, y)[3] > 200;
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
        "spi-led-strip-card", has=page.get_by_role("heading", name=title)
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


async def start_painting(api, page, color):
    await api.call(
        "spi_led_strip.set_pixels", entity_id=STAIRS, colors="black", stretch=True
    )
    await expect_leds(page, "-{60}")
    await card(page).get_by_role("button", name="Paint").click()
    await card(page).get_by_role("button", name=color).click()
    return card(page).locator(".leds:visible")

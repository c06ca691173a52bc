"""A matrix on the card, in Chromium."""

import asyncio

from playwright.async_api import expect

from ..helpers.card import card

CLOCK, COLUMNS, ROWS = "light.clock", 32, 8
# The row and the column of each LED whose middle is bright.
READ_GRID = """canvas => {
  const { data, width, height } = canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height);
  const pitch = (height - 8) / 8, left = (width - 32 * pitch) / 2, lit = [];
  for (let cell = 0; cell < 256; cell++) {
    const row = Math.floor(cell / 32), column = cell % 32;
    const x = Math.round(left + (column + 0.5) * pitch);
    const at = 4 * (Math.round(4 + (row + 0.5) * pitch) * width + x);
    if (Math.max(...data.subarray(at, at + 3)) > 200) lit.push([row, column]);
  }
  return lit;
}"""


async def expect_grid(canvas, wanted):
    for _ in range(100):
        if (seen := await canvas.evaluate(READ_GRID)) == wanted:
            break
        await asyncio.sleep(0.1)
    assert seen == wanted


async def test_a_panel_is_the_right_way_up_and_can_be_painted(api, open_page):
    colors = ["black", "red"] + ["black"] * (COLUMNS * ROWS - 2)
    await api.call("spi_led_strip.set_pixels", entity_id=CLOCK, colors=colors)
    await api.call("light.turn_on", entity_id=CLOCK, brightness=255)
    page = await open_page()
    canvas = card(page, "Panel").locator(".leds:visible")
    await expect(canvas).to_have_count(1)
    await expect_grid(canvas, [[0, 1]])

    await card(page, "Panel").get_by_role("button", name="Paint").click()
    box = await canvas.bounding_box()
    pitch = (box["height"] - 8) / ROWS

    async def hover(row, column):
        x = box["width"] / 2 + (column + 0.5 - COLUMNS / 2) * pitch
        await canvas.hover(position={"x": x, "y": 4 + (row + 0.5) * pitch})

    await hover(2, 10)
    await page.mouse.down()
    await hover(5, 13)
    await page.mouse.up()
    for key in ("End", "ArrowUp", "Enter"):
        await canvas.press(key)
    await expect_grid(canvas, [[0, 1], [2, 10], [3, 11], [4, 12], [5, 13], [6, 31]])

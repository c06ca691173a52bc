"""A matrix on the card, in Chromium."""

import asyncio

from playwright.async_api import expect
import pytest

from ..helpers.card import (
    PHONE,
    TYPE,
    alone,
    answer,
    button,
    card,
    dialog,
    expect_state,
)
from ..helpers.images import file_of

CLOCK, COLUMNS, ROWS = "light.clock", 32, 8
UPLOAD, DOT = f"/api/spi_led_strip/image/{CLOCK}", "-w " + "-- " * 7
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
    for key in (
        "End",
        "ArrowUp",
        "Enter",
        "Home",
        "ArrowRight",
        "ArrowRight",
        "ArrowUp",
        "Enter",
    ):
        await canvas.press(key)
    await expect_grid(
        canvas, [[0, 1], [0, 2], [2, 10], [3, 11], [4, 12], [5, 13], [6, 31]]
    )


async def test_two_fingers_draw_no_line(api, open_page):
    await api.call("light.turn_on", entity_id=CLOCK, effect="clock", brightness=255)
    page = await open_page(**PHONE)
    await button(card(page, "Panel"), "Paint").tap()
    canvas = card(page, "Panel").locator(".leds")
    await canvas.scroll_into_view_if_needed()
    box = await canvas.bounding_box()
    pitch = (box["height"] - 8) / ROWS

    def finger(number, row, column):
        x = box["x"] + box["width"] / 2 + (column + 0.5 - COLUMNS / 2) * pitch
        return {"id": number, "x": x, "y": box["y"] + 4 + (row + 0.5) * pitch}

    screen = await page.context.new_cdp_session(page)
    for kind, fingers in (
        ("touchStart", [finger(0, 1, 2)]),
        ("touchStart", [finger(0, 1, 2), finger(1, 6, 20)]),
        ("touchMove", [finger(0, 1, 4), finger(1, 6, 22)]),
        ("touchEnd", []),
    ):
        touch = {"type": kind, "touchPoints": fingers}
        await screen.send("Input.dispatchTouchEvent", touch)
    await expect_grid(canvas, [[1, 2], [1, 3], [1, 4]])


async def test_the_picker_opens_on_the_top_segment_and_takes_a_text(api, open_page):
    await api.call("light.turn_on", entity_id="light.panel")
    await api.call("light.turn_on", entity_id=CLOCK, effect="clock")
    page = await open_page(await alone(api, {"type": TYPE, "entity": "light.panel"}))
    panel = card(page, "Panel")
    await button(panel, "Effects").click()
    await expect(panel.locator(".segment[aria-pressed=true]")).to_have_text("Clock")
    await panel.get_by_role("textbox", name="Text").fill("Tea <3")
    await page.keyboard.press("Enter")
    await expect_state(api, "text.clock_text", "Tea <3")
    await expect_state(api, CLOCK, "text", "effect")
    await api.call("light.turn_off", entity_id="light.panel")


async def load(panel, file):
    async with panel.page.expect_file_chooser() as chooser:
        await button(panel, "Load image").click()
    upload = {"name": "a.png", "mimeType": "image/png", "buffer": file}
    await (await chooser.value).set_files(upload)


@pytest.fixture
async def no_image(api):
    """Leave the panel with no image that the card would ask about."""
    await api.request("POST", UPLOAD, data=file_of("-"))


async def test_an_image_is_loaded_from_the_device(api, open_page, no_image):
    await api.call("light.turn_on", entity_id=CLOCK, brightness=255)
    page = await open_page()
    panel = card(page, "Panel")
    await button(panel, "Paint").click()
    for file in (b"No image", file_of(DOT)):
        await load(panel, file)
        await expect(page.get_by_text("is not a PNG").first).to_be_attached()
    await expect_grid(panel.locator(".leds"), [[0, 16]])
    await button(panel, "Effects").click()
    pictures = panel.get_by_role("group", name="Pictures")
    await expect(pictures.get_by_role("button", pressed=True)).to_have_text("Image")


async def test_a_stroke_is_added_to_a_photo_and_asks_on_an_animation(api, open_page):
    await api.call("light.turn_on", entity_id=CLOCK, brightness=255)
    panel = card(await open_page(), "Panel")
    canvas = panel.locator(".leds")
    await button(panel, "Paint").click()
    await api.request("POST", UPLOAD, data=file_of(DOT))
    await expect_grid(canvas, [[0, 16]])
    await canvas.press("Enter")
    await expect_grid(canvas, [[0, 0], [0, 16]])

    await api.request("POST", UPLOAD, data=file_of(DOT, DOT.replace("w", "r")))
    await expect_grid(canvas, [[0, 16]])
    for choice, effect in (("Cancel", "image"), ("Stop and paint", "pixels")):
        await canvas.press("Enter")
        await answer(panel, choice)
        await expect_state(api, CLOCK, effect, "effect")
    await expect_grid(canvas, [[0, 0], [0, 16]])


async def test_an_unsaved_image_is_not_replaced_unasked(api, open_page):
    await api.request("POST", UPLOAD, data=file_of("b"))
    await api.call("spi_led_strip.save_preset", entity_id=CLOCK, name="Sea")
    await api.request("POST", UPLOAD, data=file_of(DOT))
    await api.call("light.turn_on", entity_id=CLOCK, brightness=255)
    panel = card(await open_page(), "Panel")
    await button(panel, "Paint").click()
    await load(panel, file_of("r"))
    await answer(panel, "Cancel")
    await button(panel, "Effects").click()
    await button(panel, "Sea").click()
    await expect(dialog(panel)).to_contain_text("unsaved image")
    await expect_grid(panel.locator(".leds"), [[0, 16]])
    await answer(panel, "Drop it")
    await expect_state(api, CLOCK, "Sea", "effect")

    await button(panel, "Paint").click()
    await load(panel, file_of(DOT))
    await expect_grid(panel.locator(".leds"), [[0, 16]])
    await api.call("spi_led_strip.forget_preset", name="Sea")


async def test_an_upload_with_no_connection_says_so(open_page, no_image):
    page = await open_page()
    await button(panel := card(page, "Panel"), "Paint").click()
    await page.route(f"**{UPLOAD}", lambda route: route.abort())
    await load(panel, file_of(DOT))
    await expect(page.get_by_text("connection was lost").first).to_be_attached()

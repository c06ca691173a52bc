"""Painting on the card, in Chromium."""

from playwright.async_api import expect

from ..helpers.card import (
    PHONE,
    STAIRS,
    STEPS,
    answer,
    button,
    card,
    dialog,
    expect_leds,
    expect_state,
    save_as,
    start_painting,
)

FIRST_LED = {"x": 10, "y": 10}


async def paint_at(canvas, *keys):
    for key in (*keys, "Enter"):
        await canvas.press(key)


async def test_painting_by_mouse_and_keyboard(api, open_page):
    page = await open_page()
    canvas = await start_painting(api, page, "Green")
    await canvas.hover(position={"x": 10, "y": 10})
    await page.mouse.down()
    await canvas.hover(position={"x": 100, "y": 10})
    await page.mouse.up()
    await expect_leds(page, "g{5,8}-+")

    await card(page).get_by_role("button", name="Red", exact=True).press("Enter")
    for key in ("End", "Enter", "ArrowLeft", "ArrowLeft", "Space"):
        await canvas.press(key)
    await expect_leds(page, "g{5,8}-+r-r")


async def test_painting_by_touch_on_a_dark_phone(api, open_page):
    phone = {"width": 360, "height": 740}
    page = await open_page(viewport=phone, has_touch=True, color_scheme="dark")
    canvas = await start_painting(api, page, "Blue")
    await canvas.tap(position={"x": 10, "y": 10})
    await expect_leds(page, "b-{59}")
    assert (await canvas.bounding_box())["width"] < phone["width"]


async def test_the_brush_counts_pixels_as_the_engine_does(api, open_page):
    await api.call("light.turn_off", entity_id="light.kitchen", transition=0)
    await api.call("light.turn_on", entity_id="light.timer", color_name="blue")
    page = await open_page()
    kitchen = card(page, "Kitchen")
    await kitchen.get_by_role("button", name="Paint").click()
    # The timer runs backwards over the last 20 LEDs.
    for key in ("End", "ArrowLeft", "Enter"):
        await kitchen.locator(".leds:visible").press(key)
    await expect_leds(page, "-{58}r-", "Kitchen")


async def test_a_stroke_over_two_segments_is_one_painting(api, open_page):
    await api.call("light.turn_off", entity_id="light.timer", transition=0)
    await api.call("light.turn_on", entity_id="light.kitchen", brightness=255)
    page = await open_page()
    kitchen = card(page, "Kitchen")
    await button(kitchen, "Paint").click()
    await expect(kitchen).to_contain_text("You are painting on Kitchen.")
    canvas = kitchen.locator(".leds")
    await paint_at(canvas, "Home")
    await paint_at(canvas, "End")
    await expect_leds(page, "r-{58}r", "Kitchen")

    # What is saved is what is seen, and not another segment's old paint.
    await api.call("spi_led_strip.set_pixels", entity_id="light.timer", colors="lime")
    await api.call("light.turn_off", entity_id="light.timer", transition=0)
    await page.reload()
    await button(kitchen, "Paint").click()
    name = "<i>Ends</i>"
    await save_as(kitchen, name)
    await expect(page.get_by_text(f"Set Kitchen to {name}").first).to_be_attached()
    await api.call("light.turn_on", entity_id="light.kitchen", color_name="blue")
    await button(kitchen, "Effects").click()
    await button(kitchen, name).click()
    await expect_leds(page, "r-{58}r", "Kitchen")


async def test_what_another_segment_covers_is_not_painted(api, open_page):
    await api.call("light.turn_on", entity_id=STAIRS, color_name="blue", brightness=255)
    await api.call("light.turn_on", entity_id=STEPS, color_name="lime", brightness=255)
    page = await open_page()
    await button(card(page), "Paint").click()
    await button(card(page), "Stairs").click()
    await expect(card(page)).to_contain_text("It is covered by Steps.")
    canvas = card(page).locator(".leds")
    await paint_at(canvas, "Home")
    await button(card(page), "Turn off").click()
    await expect_leds(page, "b{60}")
    await paint_at(canvas, "End")
    await expect_leds(page, "-{59}r")


async def test_a_first_stroke_begins_from_black_and_can_be_undone(api, open_page):
    page = await open_page()
    stairs, canvas = card(page), await start_painting(api, page, "Green")
    await paint_at(canvas, "End")
    await expect_leds(page, "-{59}g")
    await api.call("light.turn_on", entity_id=STAIRS, effect="rainbow")
    await expect(stairs).to_contain_text("Go on with your unsaved painting?")
    await button(stairs, "Erase").click()
    await canvas.click(position=FIRST_LED)

    await button(stairs, "Red").click()
    await canvas.click(position=FIRST_LED)
    await expect_leds(page, "r-{59}")
    await button(stairs, "Clear").click()
    await expect_leds(page, "-{60}")
    await button(stairs, "Undo").click()
    await expect_leds(page, "r-{59}")
    # Straight back to the effect, since the eraser did nothing to it.
    await button(stairs, "Undo").click()
    await expect_state(api, STAIRS, "rainbow", "effect")
    await button(stairs, "Go on with it").click()
    await expect_leds(page, "-{59}g")


async def test_any_user_is_asked_before_a_picture_or_paint_is_lost(api, open_as):
    page = await open_as("system-users", **PHONE)
    stairs, canvas = card(page), await start_painting(api, page, "Blue")
    await canvas.tap(position=FIRST_LED)
    await save_as(stairs, "My dot")
    await expect_state(api, STAIRS, "My dot", "effect")
    await paint_at(canvas, "End")
    await expect_leds(page, "b-{58}b")
    await save_as(stairs, " my-DOT")
    await expect(
        dialog(stairs).get_by_role("heading", name="Replace My dot?")
    ).to_be_visible()
    await answer(stairs, "Cancel")
    await answer(stairs, "Cancel")

    await button(stairs, "Effects").tap()
    await button(stairs, "My dot").tap()
    await answer(stairs, "Cancel")
    await expect(button(stairs, "Unsaved painting")).to_be_visible()
    await button(stairs, "My dot").tap()
    await answer(stairs, "Drop it")
    await expect_leds(page, "b-{59}")

    await button(stairs, "Delete presets, playlists or pictures").tap()
    await button(stairs, "Delete My dot").tap()
    await answer(stairs, "Delete")
    await expect_state(api, STAIRS, "pixels", "effect")


async def test_a_white_strip_has_white_brushes(open_page):
    cove = card(await open_page(), "Cove")
    await button(cove, "Paint").click()
    swatches = cove.locator(".swatch")
    await expect(swatches.first).to_be_visible()
    names = await swatches.evaluate_all("all => all.map((each) => each.ariaLabel)")
    assert names == ["Warm white", "Neutral white", "Cold white", "Erase"]

"""The card's picker, in Chromium."""

import asyncio
import re

from playwright.async_api import expect

from ..helpers.card import (
    PHONE,
    STAIRS,
    TYPE,
    alone,
    answer,
    button,
    card,
    dialog,
    expect_leds,
    expect_state,
    save_as,
)

READ_PREVIEW = "canvas => canvas.toDataURL()"


async def open_picker(api, open_page, **options):
    await api.call(
        "spi_led_strip.set_effect",
        entity_id=STAIRS,
        effect="off",
        palette="default",
        brightness=255,
    )
    page = await open_page(**options)
    await card(page).get_by_role("button", name="Effects").click()
    return page, card(page).get_by_role("group", name="Effects")


async def previews_seen(effects):
    canvas, seen = (
        effects.get_by_role("button", name="Rainbow").locator("canvas"),
        set(),
    )
    for _ in range(6):
        seen.add(await canvas.evaluate(READ_PREVIEW))
        await asyncio.sleep(0.15)
    return len(seen)


async def test_effects_palettes_colors_and_sliders(api, open_page):
    page, effects = await open_picker(api, open_page)
    assert await previews_seen(effects) > 1
    progress = effects.get_by_role("button", name="Progress")
    await progress.click()
    await expect(progress).to_have_attribute("aria-pressed", "true")
    await card(page).get_by_role("slider", name="Intensity").fill("25")
    await card(page).get_by_role("group", name="Palettes").get_by_text("Lava").click()
    await expect_state(api, "select.stairs_palette", "lava")

    await card(page).get_by_role("button", name="Remove the last color").click()
    await expect(card(page).get_by_label("Own color 2")).to_have_count(0)
    await card(page).get_by_label("Own color 1").fill("#00ff00")
    await expect_leds(page, "g{15}-{45}")
    await expect_state(api, "text.stairs_colors", "#00ff00")

    await card(page).get_by_role("button", name="Steps").click()
    await button(effects, "Comet").click()
    await card(page).get_by_role("slider", name="Speed").fill("70")
    await expect_state(api, "number.steps_speed", "70")
    await expect_state(api, "number.stairs_speed", "50")
    await api.call(
        "select.select_option", entity_id="select.stairs_palette", option="default"
    )


async def test_a_closed_picker_asks_for_nothing_and_takes_no_room(api, open_page):
    page, asked = await open_page(), []
    await expect(card(page)).to_be_visible()
    page.on(
        "websocket", lambda socket: socket.on("framesent", lambda f: asked.extend([f]))
    )
    await page.reload()
    await expect(card(page).locator(".leds:visible")).to_be_visible()
    await expect(card(page).get_by_role("button", name="Steps")).to_be_visible()
    height = (await card(page).bounding_box())["height"]
    assert any("spi_led_strip/subscribe" in frame for frame in asked)
    assert not any("spi_led_strip/choices" in frame for frame in asked)

    await card(page).get_by_role("button", name="Effects").click()
    await expect(
        card(page).get_by_role("button", name="Rainbow").first
    ).to_be_attached()
    await card(page).get_by_role("button", name="Effects").click()
    await expect(card(page).locator(".tiles canvas")).to_have_count(0)
    assert (await card(page).bounding_box())["height"] == height


async def test_reduced_motion_on_a_phone(api, open_page):
    phone = {"width": 360, "height": 740}
    page, effects = await open_picker(
        api, open_page, reduced_motion="reduce", viewport=phone
    )
    assert await previews_seen(effects) == 1
    assert (
        await card(page)
        .locator("ha-card")
        .evaluate("c => c.scrollWidth <= c.clientWidth")
    )


async def test_the_card_speaks_the_pages_language(open_page):
    page = await open_page(locale="de-DE")
    await card(page).get_by_role("button", name="Effekte").click()
    await expect(
        card(page).get_by_role("button", name="Regenbogen").first
    ).to_be_visible()
    await expect(card(page).get_by_role("slider", name="Tempo")).to_be_visible()
    effects = card(page).get_by_role("group", name="Effekte").locator("span")
    first, *names = await effects.all_inner_texts()
    assert first == "Kein Effekt"
    assert names.index("Atmen") < names.index("Feuer") < names.index("Polarlicht")
    # English stands in for a language that the card lacks.
    await page.evaluate("document.documentElement.lang = 'pl'")
    await expect(card(page).get_by_role("slider", name="Speed")).to_be_visible()
    # A region's file has what differs from its language's.
    regional = {"speed": "Geschwindigkeit"}
    await page.route("**/de-CH.json", lambda route: route.fulfill(json=regional))
    await page.evaluate("document.documentElement.lang = 'de-CH'")
    await expect(
        card(page).get_by_role("slider", name="Geschwindigkeit")
    ).to_be_visible()
    await expect(card(page).get_by_role("button", name="Effekte")).to_be_visible()


async def test_power_brightness_and_color_are_in_view(api, open_page):
    page, effects = await open_picker(api, open_page, **PHONE)
    await expect(effects.get_by_role("button").first).to_have_text("No effect")
    await card(page).get_by_label("Color", exact=True).fill("#0000ff")
    await expect_leds(page, "b{60}")
    await card(page).get_by_role("slider", name="Brightness").fill("20")
    await expect_state(api, STAIRS, 51, "brightness")
    await button(card(page), "On or off").tap()
    await expect_leds(page, "-{60}")
    # It comes on as dim as it was.
    await button(effects, "No effect").tap()
    await expect_state(api, STAIRS, 51, "brightness")


async def test_a_palette_with_no_effect_says_what_it_does(api, open_page):
    page, effects = await open_picker(api, open_page)
    palettes = card(page).get_by_role("group", name="Palettes")
    await expect(palettes).to_contain_text("choosing one starts Gradient")
    await button(palettes, "Ocean").click()
    await expect_state(api, STAIRS, "gradient", "effect")
    await api.call("light.turn_on", entity_id=STAIRS, effect="twinkle")
    # Lists scroll by whole pixels, so a fraction of one may stay hidden.
    await expect(button(effects, "Twinkle")).to_be_in_viewport(ratio=0.98)


async def test_the_next_own_color_keeps_its_focus(api, open_page):
    page, _ = await open_picker(api, open_page)
    await api.call("spi_led_strip.set_effect", entity_id=STAIRS, colors="red, blue")
    second = card(page).get_by_label("Own color 2")
    await expect(second).to_have_value("#0000ff")
    # A browser closes a color's popup when its element is replaced.
    element = await second.element_handle()
    await card(page).get_by_label("Own color 1").fill("#00ff00")
    await second.focus()
    swatch = button(card(page), "Custom").locator("i")
    await expect(swatch).to_have_attribute("style", re.compile("#00ff00"))
    assert await element.evaluate("well => well.matches(':focus')")


async def test_it_scrolls_within_a_fixed_height(api, open_page):
    path = await alone(
        api,
        {"type": TYPE, "entity": STAIRS, "grid_options": {"rows": 5}},
        {"type": TYPE, "entity": "light.cove"},
    )
    page = await open_page(path)
    await button(card(page), "Effects").click()
    last = card(page).get_by_role("slider", name="Intensity")
    await last.scroll_into_view_if_needed()
    box, below = await last.bounding_box(), await card(page, "Cove").bounding_box()
    assert box["y"] + box["height"] < below["y"]
    await expect(button(card(page), "Effects")).to_be_in_viewport()


async def test_any_user_names_a_look_speaks_it_and_makes_a_playlist(api, open_as):
    page = await open_as("system-users", **PHONE)
    stairs = card(page)
    await button(stairs, "Effects").tap()
    await button(stairs, "Comet").tap()
    await expect_state(api, STAIRS, "comet", "effect")
    await save_as(stairs, "Fire", "Save as preset")
    await expect(dialog(stairs).get_by_role("alert")).to_contain_text(
        "a built-in effect"
    )
    await dialog(stairs).get_by_role("textbox", name="Name").fill("Night train")
    await page.keyboard.press("Enter")
    presets = stairs.get_by_role("group", name="Presets")
    await expect(presets.get_by_role("button", pressed=True)).to_have_text(
        "Night train"
    )
    sentence = "Set Kitchen to Night train"
    await api.request("POST", "/api/conversation/process", json={"text": sentence})
    await expect_state(api, "light.kitchen", "Night train", "effect")

    await button(stairs, "New playlist").tap()
    for step in ("Rain", "Blink", "Night train"):
        await dialog(stairs).get_by_label("Next step").select_option(label=step)
        await button(dialog(stairs), "Add").tap()
    await button(dialog(stairs), "Remove Blink").tap()
    await button(dialog(stairs), "Move Night train up").tap()
    await dialog(stairs).get_by_role("textbox", name="Name").fill("Journey")
    await answer(stairs, "Save")
    await button(stairs, "Edit playlist").tap()
    await dialog(stairs).get_by_label("Seconds for each step").fill("7")
    await answer(stairs, "Save")
    await expect(dialog(stairs)).to_have_count(0)
    path = "/api/services/spi_led_strip/get_presets?return_response"
    saved = (await api.request("POST", path, json={}))["service_response"]
    journey = saved["playlists"]["Journey"]
    assert (journey["effects"], journey["hold"]) == (["Night train", "rain"], 7)

    await button(stairs, "Delete presets, playlists or pictures").tap()
    await button(stairs, "Delete Night train").tap()
    await answer(stairs, "Delete")
    await expect(dialog(stairs).get_by_role("alert")).to_contain_text("Journey")
    await answer(stairs, "Cancel")
    for name in ("Journey", "Night train"):
        await button(stairs, f"Delete {name}").tap()
        await answer(stairs, "Delete")
        await expect(button(stairs, f"Delete {name}")).to_have_count(0)

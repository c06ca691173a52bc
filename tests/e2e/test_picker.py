"""The card's picker, in Chromium."""

import asyncio

from playwright.async_api import expect

from ..helpers.card import STAIRS, card, expect_leds, start_painting

READ_FILM = "canvas => canvas.toDataURL()"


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


async def expect_state(api, entity, wanted):
    for _ in range(100):
        if (state := (await api.state(entity))["state"]) == wanted:
            break
        await asyncio.sleep(0.1)
    assert state == wanted


async def films_seen(effects):
    canvas, seen = (
        effects.get_by_role("button", name="Rainbow").locator("canvas"),
        set(),
    )
    for _ in range(6):
        seen.add(await canvas.evaluate(READ_FILM))
        await asyncio.sleep(0.15)
    return len(seen)


async def test_effects_palettes_colors_and_sliders(api, open_page):
    page, effects = await open_picker(api, open_page)
    assert await films_seen(effects) > 1
    progress = effects.get_by_role("button", name="Progress")
    await progress.click()
    await expect(progress).to_have_attribute("aria-pressed", "true")
    await card(page).get_by_role("slider", name="Intensity").fill("25")
    await card(page).get_by_role("group", name="Palettes").get_by_text("Lava").click()
    await expect_state(api, "select.stairs_palette", "lava")

    await card(page).get_by_role("button", name="Remove the last color").click()
    await card(page).get_by_label("Own color 1").fill("#00ff00")
    await expect_leds(page, "g{15}-{45}")
    await expect_state(api, "text.stairs_colors", "#00ff00")

    await card(page).get_by_role("button", name="Steps").click()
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
    await expect(card(page).locator("#effects canvas")).to_have_count(0)
    assert (await card(page).bounding_box())["height"] == height


async def test_reduced_motion_on_a_phone(api, open_page):
    phone = {"width": 360, "height": 740}
    page, effects = await open_picker(
        api, open_page, reduced_motion="reduce", viewport=phone
    )
    assert await films_seen(effects) == 1
    assert (
        await card(page)
        .locator("ha-card")
        .evaluate("c => c.scrollWidth <= c.clientWidth")
    )


async def test_a_painting_is_saved_under_a_name_that_stays_text(api, open_page):
    page, name = await open_page(), "<i>Dot</i>"
    canvas = await start_painting(api, page, "Blue")
    await canvas.click(position={"x": 10, "y": 10})
    await expect_leds(page, "b-{59}")
    await card(page).get_by_role("textbox", name="Name this painting").fill(name)
    await card(page).get_by_role("button", name="Save").click()
    await expect(page.get_by_text(f"{name} is now an effect").first).to_be_attached()

    await api.call("light.turn_on", entity_id=STAIRS, color_name="red")
    await card(page).get_by_role("button", name="Effects").click()
    await card(page).get_by_role("button", name=name).click()
    await expect_leds(page, "b-{59}")


async def test_the_card_speaks_the_pages_language(open_page):
    page = await open_page(locale="de-DE")
    await card(page).get_by_role("button", name="Effekte").click()
    await expect(
        card(page).get_by_role("button", name="Regenbogen").first
    ).to_be_visible()
    await expect(card(page).get_by_role("slider", name="Tempo")).to_be_visible()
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

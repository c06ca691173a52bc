"""The card says why something is not seen, or could not be done."""

from playwright.async_api import expect

from ..helpers.card import (
    STAIRS,
    STEPS,
    TYPE,
    alone,
    answer,
    button,
    card,
    dialog,
    expect_state,
    save_as,
)


async def test_the_picker_says_what_covers_its_segment(api, open_page):
    stairs = card(await open_page())
    await api.call("light.turn_on", entity_id=[STAIRS, STEPS])
    await button(stairs, "Effects").click()
    await button(stairs, "Stairs").click()
    await expect(stairs).to_contain_text("It is covered by Steps.")
    await button(stairs, "Turn off").click()
    await expect_state(api, STEPS, "off")
    await expect(stairs).not_to_contain_text("It is covered")


async def test_a_disabled_light_is_reported_and_the_picker_names_its_own(
    api, open_page
):
    stairs = card(await open_page(await alone(api, {"type": TYPE, "entity": STEPS})))
    await button(stairs, "Effects").click()
    update = {"type": "config/entity_registry/update", "entity_id": STEPS}
    await api.command(**update, disabled_by="user")
    try:
        await expect(stairs.get_by_role("alert")).to_contain_text(
            f"{STEPS} is disabled"
        )
        await expect(stairs).to_contain_text("You are changing Stairs.")
    finally:
        await api.command(**update, disabled_by=None)
        await api.call("homeassistant.reload_config_entry", entity_id=STAIRS)
    await expect(stairs.get_by_role("alert")).to_have_count(0)


async def test_a_card_of_fixed_height_scrolls_to_the_picker(api, open_page):
    config = {
        "type": TYPE,
        "entity": STAIRS,
        "grid_options": {"rows": 3},
        "led_size": 40,
    }
    stairs = card(await open_page(await alone(api, config)))
    await button(stairs, "Effects").click()
    await expect(button(stairs, "On or off")).to_be_in_viewport(ratio=0.9)


async def test_the_list_of_steps_takes_the_keys(open_page):
    page = await open_page()
    await button(stairs := card(page), "Effects").click()
    await button(stairs, "New playlist").click()
    await (
        steps := dialog(stairs).get_by_role("combobox", name="Next step")
    ).press_sequentially("aur")
    await expect(steps).to_have_value("aurora")
    await expect(steps).to_be_focused()


async def test_a_save_with_no_connection_says_so_and_keeps_the_name(api, open_page):
    await api.call("light.turn_on", entity_id=STAIRS)
    page, sockets, is_up = await open_page(), [], True

    async def relay(socket):
        if is_up:
            sockets.append(socket)
            socket.connect_to_server()
        else:
            await socket.close()

    await page.route_web_socket("**/api/websocket", relay)
    await page.reload()
    await button(stairs := card(page), "Effects").click()
    await button(stairs, "Save as preset").click()
    await (name := dialog(stairs).get_by_role("textbox", name="Name")).fill("Outage")
    is_up = False
    await sockets[-1].close()
    await expect(stairs).to_contain_text("Connecting")
    await answer(stairs, "Save")
    await expect(dialog(stairs)).to_contain_text("cannot be reached")

    is_up = True
    await expect(stairs).not_to_contain_text("Connecting")
    await expect(name).to_have_value("Outage")
    await answer(stairs, "Save")
    await expect_state(api, STAIRS, "Outage", "effect")
    await api.call("spi_led_strip.forget_preset", name="Outage")


async def test_a_save_that_waits_says_so(api, open_page):
    await api.call("light.turn_on", entity_id=STAIRS)
    page = await open_page()

    def relay(socket):
        server = socket.connect_to_server()
        socket.on_message(
            lambda text: None if "save_preset" in text else server.send(text)
        )

    await page.route_web_socket("**/api/websocket", relay)
    await page.reload()
    await button(stairs := card(page), "Effects").click()
    await save_as(stairs, "Slow", "Save as preset")
    await expect(dialog(stairs)).to_contain_text("still being saved")
    await answer(stairs, "Close")


async def test_the_card_speaks_of_what_it_shows(api, open_page):
    await api.call(
        "spi_led_strip.save_playlist", name="Mix", effects="fire, rain", hold=9
    )
    await api.call("light.turn_on", entity_id=STAIRS)
    await button(stairs := card(await open_page()), "Effects").click()
    await save_as(stairs, "mix", "Save as preset")
    await expect(dialog(stairs).last).to_contain_text("Mix is a playlist")
    await answer(stairs, "Cancel")
    await expect(dialog(stairs)).to_have_count(1)
    await answer(stairs, "Cancel")
    await save_as(stairs, "Empty", "New playlist")
    await expect(dialog(stairs).get_by_role("alert")).to_have_text(
        "Give a playlist 2 to 50 steps."
    )
    await api.call("spi_led_strip.forget_preset", name="Mix")


async def test_a_light_that_is_off_shows_its_color(api, open_page):
    stairs = card(await open_page())
    await api.call("light.turn_on", entity_id=STAIRS, rgb_color=[255, 0, 16])
    await api.call("light.turn_off", entity_id=STAIRS)
    await button(stairs, "Effects").click()
    await expect(stairs.get_by_label("Color", exact=True)).to_have_value("#ff0010")


async def test_the_hint_for_assist_is_in_the_homes_language(api, open_page):
    await api.call("light.turn_on", entity_id=STAIRS)
    page = await open_page(locale="de")
    await button(stairs := card(page), "Effekte").click()
    await button(stairs, "Als Voreinstellung").click()
    await dialog(stairs).get_by_role("textbox", name="Name").fill("Abend")
    await answer(stairs, "Speichern")
    await expect(
        page.get_by_text("Sag zu Assist: „Set Stairs to Abend“").first
    ).to_be_attached()
    await api.call("spi_led_strip.forget_preset", name="Abend")

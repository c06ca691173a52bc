"""The card says why something is not seen, or could not be done."""

from playwright.async_api import expect

from ..helpers.card import STAIRS, STEPS, TYPE, alone, button, card, expect_state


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
        steps := stairs.get_by_role("combobox", name="Next step")
    ).press_sequentially("aur")
    await expect(steps).to_have_value("aurora")
    await expect(steps).to_be_focused()

"""Saves and reads presets through the actions."""

from .strip import DOMAIN

STILL = {"Ruby": "red", "Jade": "lime", "Lapis": "blue"}


async def save_look(strip, name, **look):
    await strip.call("save_preset", None, name=name, look={"effect": "off"} | look)


async def save_playlist(strip, name="Party", effects=tuple(STILL), **fields):
    """Save a playlist, and the three presets in plain colors that it may use."""
    for preset, color in STILL.items():
        await save_look(strip, preset, color=color)
    fields = {"hold": 2, "transition": 0} | fields
    await strip.call("save_playlist", None, name=name, effects=effects, **fields)


async def get_presets(hass, context=None, **fields):
    return await hass.services.async_call(
        DOMAIN,
        "get_presets",
        fields,
        blocking=True,
        context=context,
        return_response=True,
    )


def hue(frame):
    """Return the letters of the emitters that are lit anywhere in a frame."""
    return "".join(
        letter for letter, lit in zip("rgb", frame.ma.any(axis=0), strict=True) if lit
    )

"""A websocket client of the card's commands."""

from base64 import b64decode

import numpy as np

from .strip import LIGHT


class Viewer:
    def __init__(self, client, clock):
        self.client, self.clock = client, clock

    async def ask(self, command, entity=LIGHT, **fields):
        """Send one of our commands, and return its answer."""
        await self.client.send_json_auto_id(
            {"type": f"spi_led_strip/{command}", "entity_id": entity, **fields}
        )
        return await self.client.receive_json()

    async def subscribe(self, entity=LIGHT, **fields):
        return await self.ask("subscribe", entity, **fields)

    async def events(self, seconds=0.06):
        """Return what arrives in the next seconds."""
        await self.clock.advance(seconds, 0.01)
        await self.client.send_json_auto_id({"type": "ping"})
        events = []
        while (message := await self.client.receive_json())["type"] != "pong":
            events.append(message.get("event"))
        return events


def cells(event):
    return np.frombuffer(b64decode(event["cells"]), np.uint8).reshape(-1, 4).tolist()


async def ask_for_choices(viewer, entity=LIGHT):
    return await viewer.ask("choices", entity)

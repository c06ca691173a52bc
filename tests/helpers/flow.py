"""Fills in the form that adds a strip."""

from .strip import DOMAIN
from .wire import decode


class Flow:
    """Someone at the forms."""

    def __init__(self, hass, host):
        self.flows, self.host = hass.config_entries.flow, host

    async def open(self):
        self.step = await self.flows.async_init(DOMAIN, context={"source": "user"})
        return self.step

    async def answer(self, **answers):
        self.step = await self.flows.async_configure(self.step["flow_id"], answers)
        await self.host.clock.advance()
        return self.step

    async def start(self, **changes):
        await self.open()
        form = {
            "name": "Desk",
            "device": self.host.path(),
            "chip": "sk9822",
            "led_count": 8,
        }
        return await self.answer(**form | changes)

    def shown(self, chip="sk9822", order=None):
        write = self.host.writes["spidev0.0"][-1]
        return decode(chip, write.data, write.hz, order)

    def assert_dark_and_closed(self):
        assert not self.shown().lit
        assert not self.host.handles


def shown_in(form, section):
    """Return the values with which a form's section opens."""
    fields = form["data_schema"].schema[section].schema.schema
    values = {str(each): each.description["suggested_value"] for each in fields}
    return {name: value for name, value in values.items() if value is not None}

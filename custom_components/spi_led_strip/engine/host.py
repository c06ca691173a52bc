"""The resources that all strips of one machine share."""

from functools import partial

from .animation.batch import Batch
from .player import Player, Program
from .wire.faults import BusError, Fault
from .wire.inputs.ports import Ports
from .wire.outputs import VIRTUAL, create_output
from .wire.outputs.lookup import Resolver, resolve


class Host:
    """The machine's UDP ports, the players on its buses, and the commands under way."""

    def __init__(self, resolver: Resolver = resolve) -> None:
        """Store the function that looks controllers' names up."""
        self.ports = Ports()
        # One call or group may reach several strips, whose batches are then all open.
        self.open_batches: set[Batch] = set()
        self._create_output = partial(create_output, resolver=resolver)
        self._stopped: dict[str, Player] = {}

    def is_hung(self, address: str) -> bool:
        """Return whether a player that was stopped is still stuck on a bus."""
        return address in self._stopped and not self._stopped[address].closed.done()

    def start_player(self, program: Program) -> Player:
        """Start a player, or raise BusError."""
        settings = program.settings
        # A second player would hang too, and cost a thread at every try.
        if self.is_hung(settings.address):
            raise BusError(Fault.BUS_HUNG, settings.address)
        player = Player(program, self._create_output(settings))
        player.start()
        return player

    def stop_player(self, player: Player, leds_to_keep: int) -> None:
        """Stop a player, and keep new ones off its bus until it has ended."""
        player.stop(leds_to_keep)
        if player.settings.address != VIRTUAL and not player.closed.done():
            self._stopped[player.settings.address] = player

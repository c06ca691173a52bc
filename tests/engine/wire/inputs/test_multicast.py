"""E1.31 by multicast, inside a network namespace that has nothing but loopback."""

import shutil
import subprocess
import sys

import pytest

from ....helpers.translations import ROOT

ISOLATE = ["unshare", "--map-root-user", "--net", "sh", "-ec"]
LOOPBACK = (
    "ip link set lo up multicast on; ip route add 224.0.0.0/4 dev lo src 127.0.0.1"
)
# The sacn library sends the last of 25 universes, which is more than one socket joins.
PROGRAM = """
import sys, threading, sacn
from custom_components.spi_led_strip.config.entry import read_source
from custom_components.spi_led_strip.engine.animation.stream import Stream
from custom_components.spi_led_strip.engine.wire.inputs.ports import Ports
from custom_components.spi_led_strip.engine.wire.inputs import pixel_receiver

source = read_source({"protocol": "e131", "universe": 300, "listen_on": sys.argv[1]})
stream = Stream(source.transport.encoding, 0)
receiver = pixel_receiver.PixelReceiver(source, 25 * 170, stream)
arrived, ports = threading.Event(), Ports()
receiver.on_change = arrived.set
ports.attach(receiver)
sender = sacn.sACNsender("127.0.0.1", 0, universeDiscovery=False)
sender.activate_output(324)
sender[324].multicast, sender[324].dmx_data = True, (1, 2, 3)
sender.start()
arrived.wait(20)
print(*receiver.stream.latest.data[24 * 510 :][:3])
sender.stop()
ports.detach(receiver)
"""


@pytest.mark.parametrize("listen_on", ["", "127.0.0.1"])
def test_the_sacn_library_reaches_an_input(listen_on):
    tools = shutil.which("unshare") and shutil.which("ip")
    if not tools or subprocess.run([*ISOLATE, LOOPBACK], check=False).returncode:
        pytest.skip("No network namespace can be made here")
    command = [*ISOLATE, f'{LOOPBACK}; exec "$@"', "sh", sys.executable, "-c", PROGRAM]
    printed = subprocess.check_output([*command, listen_on], cwd=ROOT, text=True)
    assert printed == "1 2 3\n"

"""Turns frames into logic traces, and has sigrok's decoders read them back."""

from math import ceil
import re
import subprocess

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.wire.chips import CHIPS, Waveform

from .rig import check, finish, frame_of, note, picture_for, strip, wire_bytes

# Every value on every emitter, and whole groups of 24 bits on every chip.
LEDS = 258
PI_CORE_CLOCKS = (250_000_000, 500_000_000, 200_000_000)
# The shortest high that sigrok's own LED decoder takes for a 1 in a frame's last bit.
ONE_NS = 625

type Line = NDArray[np.uint8]


def decode(
    samples: ArrayLike, rate: int, decoder: str, rows: str
) -> list[tuple[int, str]]:
    """Return the length in samples and the text of each of a decoder's annotations."""
    np.asarray(samples, np.uint8).tofile("/tmp/trace.bin")
    printed = subprocess.check_output(
        [
            *("sigrok-cli", "-I", f"binary:numchannels=2:samplerate={rate}"),
            *("-i", "/tmp/trace.bin", "-P", decoder, "-A", rows),
            "--protocol-decoder-samplenum",
        ],
        text=True,
    )
    found = re.findall(r"(?m)^(\d+)-(\d+) \S+ (.*)", printed)
    return [(int(end) - int(start), text) for start, end, text in found]


def data_line(frame: bytes, samples_a_bit: int) -> Line:
    """Return the level of MOSI, from one sample before a frame."""
    bits = np.unpackbits(np.frombuffer(frame, np.uint8))
    return np.pad(bits.repeat(samples_a_bit), (1, 0))


def decode_ws281x(line: Line, rate: int) -> tuple[bytes, int]:
    """Return the bytes in wire order, and the number of resets."""
    found = decode(line, rate, "rgb_led_ws281x:din=0", "rgb_led_ws281x=rgb:reset")
    texts = [text for _, text in found]
    # The decoder takes every three bytes for green, red and blue.
    colors = (text[3:5] + text[1:3] + text[5:7] for text in texts if text[0] == "#")
    return bytes.fromhex("".join(colors)), texts.count("RESET")


def check_ws2801() -> None:
    """Read the one clocked chip that sigrok has a decoder for."""
    settings = strip("ws2801", LEDS)
    picture = picture_for(settings)
    data = data_line(frame_of(settings, picture), 2)[1:]
    samples = np.pad(data | np.arange(len(data)) % 2 * 2, 1)
    found = decode(
        samples, 2 * settings.clock_hz, "spi:mosi=0:clk=1,rgb_led_spi", "rgb_led_spi"
    )
    got = bytes.fromhex("".join(text[1:] for _, text in found))
    check("ws2801 by rgb_led_spi", got == wire_bytes("ws2801", picture))


def check_timing(key: str, frame: bytes, wanted: bytes, asked_hz: int) -> None:
    """Read the pulses at the clock asked for, and at what each Pi divides it to."""
    divided = (core // (2 * ceil(core / asked_hz / 2)) for core in PI_CORE_CLOCKS)
    for hz in sorted({asked_hz, *divided}):
        found = decode(data_line(frame, 2), 2 * hz, "timing:data=0", "timing=time")
        spans = [round(samples * 1e9 / (2 * hz)) for samples, _ in found]
        got = np.packbits(np.array(spans[::2]) >= ONE_NS).tobytes()
        detail = (
            f"highs {sorted(set(spans[::2]))} ns, lows {sorted(set(spans[1::2]))} ns"
        )
        check(f"{key} at {hz} Hz by timing", got == wanted, detail)


def check_led_decoder(
    key: str, frame: bytes, wanted: bytes, waveform: Waveform
) -> None:
    """Read a frame with the WS281x decoder, allowing for its two known habits."""
    line, name = data_line(frame, 8), f"{key} by rgb_led_ws281x"
    if waveform.one == 0b1100:
        # It wants a 1 to be high for over half of the time, and ours is for just half.
        line = line | np.roll(line, 1)
        name += f", with highs {1e9 / 8 / waveform.clock_hz:.0f} ns longer"
    if waveform.pause_between_leds:
        # It counts the pause after an LED into its last bit, which so reads as 0.
        values = np.array(list(wanted), np.uint8)
        values[2:-1:3] &= 0xFE
        wanted = values.tobytes()
        name += ", but for the bit before each pause"
    check(name, decode_ws281x(line, 8 * waveform.clock_hz) == (wanted, 1))


def main() -> None:
    """Check every chip that sigrok can read."""
    note(subprocess.getoutput("sigrok-cli --version").splitlines()[0])
    check_ws2801()
    for key, chip in CHIPS.items():
        if chip.waveform:
            settings = strip(key, LEDS)
            picture = picture_for(settings)
            frame, wanted = frame_of(settings, picture), wire_bytes(key, picture)
            check_timing(key, frame, wanted, settings.clock_hz)
            check_led_decoder(key, frame, wanted, chip.waveform)
    finish()


main()

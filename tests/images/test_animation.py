"""The frames of a GIF or an animated PNG are those that a browser shows."""

from struct import pack
import zlib

import numpy as np
from PIL import Image
import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.animations import CLEAR, RESTORE, Patch, apng, apng_chunks, gif, png_of
from ..helpers.images import file_of, picture

SIZE = (4, 2)
RED = Patch("rrrr rrrr")


@pytest.fixture
async def panel(make_panel):
    return await make_panel(*SIZE)


@pytest.fixture
def play(panel, media):
    """Return a function that shows a file, and returns its frames of 0.3 s each."""

    async def play(file, count):
        await panel.call("show_image", media=media(file))
        frames = []
        for _ in range(count):
            await panel.clock.advance(0.15)
            frames.append(panel.shown)
            await panel.clock.advance(0.15)
        return frames

    return play


@pytest.mark.parametrize("write", [gif, apng])
@pytest.mark.parametrize(
    ("patches", "wanted"),
    [
        (
            [RED._replace(disposal=CLEAR), Patch("b", 2, 1)],
            ["rrrr rrrr", "---- --b-", "rrrr rrrr"],
        ),
        (
            [RED, Patch("b. b.", disposal=CLEAR), Patch(".g", 1)],
            ["rrrr rrrr", "brrr brrr", "--gr --rr"],
        ),
        (
            [RED, Patch("g. .g", 1, 0, RESTORE), Patch("b", 0, 0, RESTORE), Patch("w")],
            ["rrrr rrrr", "rgrr rrgr", "brrr rrrr", "wrrr rrrr"],
        ),
        (
            [RED._replace(disposal=RESTORE), Patch("g", 3)],
            ["rrrr rrrr", "---g ----"],
        ),
    ],
)
async def test_disposal(panel, play, write, patches, wanted):
    frames = await play(write(SIZE, *patches), len(wanted))
    assert list(map(panel.letters, frames)) == wanted


@pytest.mark.parametrize(
    ("size", "patches", "wanted"),
    [
        (SIZE, [Patch("rg", 1)], ["-rg- ----"]),
        ((0, 0), [Patch("rg", 2, 1)], ["---- --rg"]),
        (
            SIZE,
            [
                RED,
                Patch("gb gb", 3, 1, RESTORE),
                Patch("b", 900, 900, CLEAR),
                Patch(""),
            ],
            ["rrrr rrrr", "rrrr rrrg", "rrrr rrrr", "rrrr rrrr"],
        ),
        (
            SIZE,
            [RED, Patch("g", disposal=RESTORE + 1), Patch("b", 1)],
            ["rrrr rrrr", "grrr rrrr", "rbrr rrrr"],
        ),
    ],
)
async def test_a_gif_with_odd_frames(panel, play, size, patches, wanted):
    frames = await play(gif(size, *patches), len(wanted))
    assert list(map(panel.letters, frames)) == wanted


@pytest.mark.parametrize(
    ("blends", "wanted"),
    [
        (True, [[1, 1, 1], [1, 0.216, 0.216], [0.502] * 3, [1, 0, 0]]),
        (False, [[0.502] * 3, [0.502] * 3, [0.502] * 3, [0, 0, 0]]),
    ],
)
async def test_half_transparent_pixels(play, blends, wanted):
    file = apng(SIZE, Patch("wr.r wwww"), Patch("hhh.", blends=blends))
    _, frame = await play(file, 2)
    assert frame.ma[:4] / frame.ma[4] == pytest.approx(np.array(wanted), abs=0.01)


@pytest.mark.parametrize("mode", ["P", "1", "LA", "I;16"])
async def test_an_animated_png_in_any_mode(panel, play, mode):
    arts = ["ww-- --ww", "w--- --ww"]
    frames = [picture(each).convert("L") for each in arts]
    if mode == "I;16":
        frames = [Image.fromarray(np.asarray(each) * np.uint16(257)) for each in frames]
    file = file_of(*(each.convert(mode) for each in frames), duration=300)
    assert list(map(panel.letters, await play(file, 2))) == arts


@pytest.mark.parametrize("is_animated", [False, True])
@pytest.mark.parametrize(
    ("depth", "color_type", "row", "key"),
    [
        (2, 0, "eb", "0002"),
        (4, 0, "f99f", "0009"),
        (16, 2, "ffff" * 3 + "9912" * 6 + "ffff" * 3, "9912" * 3),
    ],
)
async def test_a_transparent_color_at_any_depth(
    panel, play, is_animated, depth, color_type, row, key
):
    _, *animation, _, end = apng_chunks(SIZE, RED)
    chunks = [
        (b"IHDR", pack(">2I5B", *SIZE, depth, color_type, 0, 0, 0)),
        (b"tRNS", bytes.fromhex(key)),
        *animation * is_animated,
        (b"IDAT", zlib.compress(bytes.fromhex(f"00{row}" * 2))),
        end,
    ]
    (frame,) = await play(png_of(chunks), 1)
    assert frame.lit == [0, 3, 4, 7]


async def test_an_animated_png_is_turned_as_its_exif_says(panel, play):
    (tags := Image.Exif())[0x0112] = 3
    chunks = apng_chunks(SIZE, Patch("r--- ----"), Patch("g"))
    chunks.insert(1, (b"eXIf", tags.tobytes()[6:]))
    frames = await play(png_of(chunks), 2)
    assert list(map(panel.letters, frames)) == ["---- ---r", "---- ---g"]


async def test_a_damaged_animation_is_refused(play):
    header, _, *frames = whole = apng_chunks(SIZE, RED, Patch("g"), Patch("b"))
    for file in (
        png_of([header, (b"acTL", pack(">2I", 4, 0)), *frames]),
        png_of([*whole[:4], *whole[6:8], *whole[4:6], whole[8]]),
        apng(SIZE, RED, Patch("gg", 3)),
        png_of(whole).replace(pack(">2H", 30, 0), pack(">2H", 31, 0)),
        gif(SIZE),
    ):
        with pytest.raises(ServiceValidationError, match="damaged"):
            await play(file, 0)

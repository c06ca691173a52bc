"""Image files as people have them, and as they should not be."""

from contextlib import suppress
import random
from struct import pack

import numpy as np
from PIL import Image, ImageFile, ImageOps, features
import pytest

from homeassistant.exceptions import ServiceValidationError

from ..helpers.images import file_of, letters_of, picture
from custom_components.spi_led_strip.engine.pixels.scaling import Fit
from custom_components.spi_led_strip.images.decoding import Target, decode
from custom_components.spi_led_strip.images.main_colors import main_colors

ART = "rg bw"
SCAN = b"\xff\xda"
KINDS = {"PNG": {}, "GIF": {}, "WEBP": {"lossless": True}, "BMP": {}}


def decoded(file, columns=2, rows=2, fit=Fit.CONTAIN):
    (image,) = decode(file, [Target((columns, rows), fit)]).values()
    return image


def values(image):
    return np.frombuffer(image.rgb, np.uint8).reshape(-1, 3)


def seen(file, columns=2, rows=2, fit=Fit.CONTAIN):
    return letters_of(values(decoded(file, columns, rows, fit)), columns)


def cause(file):
    with pytest.raises(ServiceValidationError) as refusal:
        decoded(file)
    return refusal.value.translation_key


@pytest.mark.parametrize("kind", ["PNG", "WEBP", "BMP"])
def test_a_picture_of_the_panels_size_is_exact(kind):
    pixels = np.random.default_rng(3).integers(0, 256, (16, 16, 3), np.uint8)
    file = file_of(Image.fromarray(pixels), kind=kind, **KINDS[kind])
    assert decoded(file, 16, 16).rgb == pixels.tobytes()


@pytest.mark.parametrize(
    ("art", "scale", "size", "fit", "wanted"),
    [
        ("rg", 1, (5, 4), "contain", "----- rrgg- rrgg- -----"),
        ("rg", 1, (4, 3), "cover", "rrgg rrgg rrgg"),
        ("rgbw", 9, (4, 3), "contain", "---- rgbw ----"),
        ("rgbw", 9, (4, 2), "cover", "ggbb ggbb"),
        ("rgbwrgbw", 1, (4, 2), "cover", "wwrr wwrr"),
        ("r" * 999, 1, (3, 3), "contain", "--- rrr ---"),
    ],
)
def test_fitting(art, scale, size, fit, wanted):
    assert seen(file_of(picture(art, scale)), *size, Fit(fit)) == wanted


def test_averaging_is_in_light_and_transparent_is_black():
    stripes = np.tile(np.array([[[255] * 4, [255, 0, 0, 0]]], np.uint8), (600, 300, 1))
    assert (
        values(decoded(file_of(Image.fromarray(stripes)))).tolist() == [[188] * 3] * 4
    )


def test_sixteen_bit_gray_is_scaled():
    gray = Image.fromarray(np.array([[0, 64], [128, 255]], np.uint16) * 257)
    file = file_of(gray, transparency=128 * 257)
    assert values(decoded(file))[:, 0].tolist() == [0, 64, 0, 255]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_is_turned_as_its_exif_says(orientation):
    photo = picture("rgb w-r", 64)
    (tags := photo.getexif())[0x0112] = orientation
    # As a phone writes it, with a second picture that is no frame.
    file = file_of(photo, picture("b", 8), kind="MPO", exif=tags)
    upright = ImageOps.exif_transpose(photo).reduce(64)
    wanted = letters_of(np.asarray(upright).reshape(-1, 3), upright.width)
    assert seen(file, *upright.size) == wanted


@pytest.mark.parametrize("kind", ["PNG", "GIF", "WEBP"])
def test_an_animation_has_whole_frames_and_its_own_times(kind):
    frames = ["rg bw", "rg br", "gg br"]
    # A GIF counts in hundredths of a second.
    short = 20 if kind == "GIF" else 11
    file = file_of(*frames, kind=kind, duration=[300, 10, short], **KINDS[kind])
    assert seen(file) == " ".join(frames)
    assert decoded(file).milliseconds == (300, 100, short)


def test_an_animated_pngs_default_image_is_no_frame():
    assert seen(file_of("w", "r", "g", default_image=True), 1, 1) == "r g"


def test_each_limit_has_its_own_cause():
    blank = [Image.new("1", (1000, 1000), each % 2) for each in range(2)]
    one_frame = file_of(blank[0], kind="GIF")
    start = one_frame.index(b",\0\0\0\0")
    long_gif = one_frame[:start] + one_frame[start:-1] * 101 + b";"
    # Its second frame is far larger than what its header says.
    growing = bytearray(one_frame[:-1] + one_frame[start:])
    growing[len(one_frame) + 4 : len(one_frame) + 8] = b"\xff" * 4
    files = {
        "image_too_many_pixels": [file_of(Image.new("1", (4001, 4000))), growing],
        "image_too_long": [file_of(Image.new("1", (1, 70_000)))],
        "image_too_many_frames": [
            file_of(*"rg" * 500, "b", kind=k, **KINDS[k])
            for k in ("GIF", "PNG", "WEBP")
        ],
        "image_too_many_in_all": [long_gif],
        "not_an_image": [
            b"",
            b"<html><svg/>",
            brands(b"mp42"),
            file_of(ART, kind="TIFF"),
        ],
    }
    for key, refused in files.items():
        assert {cause(bytes(file)) for file in refused} == {key}


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_an_animation_that_is_too_large_is_not_even_opened(kind, monkeypatch):
    file = file_of(Image.new("1", (4001, 4000)), kind=kind)
    monkeypatch.delattr(Image, "open")
    assert cause(file) == "image_too_many_pixels"


def test_a_progressive_jpeg_is_limited_by_the_memory_that_it_takes():
    file = file_of(picture(ART, 8), kind="JPEG", progressive=True, subsampling=0)
    size = file.index(b"\xff\xc2") + 5
    with pytest.raises(ServiceValidationError) as refusal:
        decoded(file[:size] + (7800).to_bytes(2) * 2 + file[size + 4 :])
    assert refusal.value.translation_placeholders == {"limit": "60"}


def brands(*names):
    return (
        (12 + 4 * len(names)).to_bytes(4)
        + b"ftyp"
        + names[0]
        + bytes(4)
        + b"".join(names[1:])
    )


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("HEIC", brands(b"heic", b"mif1")),
        ("HEIC", brands(b"mif1", b"heix") + b"avif"),
        ("SVG", b"<svg/>"),
        ("SVG", b'\xef\xbb\xbf<?xml version="1.0"?>\n<!-- a -->\n<!DOCTYPE svg><svg/>'),
        # Four bits for each color.
        (
            "BMP",
            b"BM"
            + pack(
                "<I4x4I2H2I16x3I4x", 70, 66, 40, 1, 1, 1, 16, 3, 4, 0xF00, 0xF0, 0xF
            ),
        ),
    ],
)
def test_a_format_that_cannot_be_read_is_named(name, file):
    with pytest.raises(ServiceValidationError) as refusal:
        decoded(file)
    assert refusal.value.translation_placeholders == {"format": name}


def test_an_avif_is_shown_where_pillow_reads_it():
    if "avif" in features.get_supported():
        file = file_of(picture(ART, 16), picture("b", 32), kind="AVIF", duration=40)
        assert (seen(file), decoded(file).milliseconds) == (f"{ART} bb bb", (40, 40))
        for large in ([picture(each, 1740) for each in "rg"], [picture("r", 3610)]):
            assert (
                cause(file_of(*large, kind="AVIF", speed=10)) == "image_too_many_pixels"
            )
    else:
        assert cause(brands(b"mif1", b"avif")) == "image_format_unreadable"


def with_scans(count):
    """Return a progressive JPEG, with its last scan repeated."""
    file = file_of(picture("w", 16), kind="JPEG", progressive=True)
    last = file[file.rindex(SCAN) : -2]
    return file[:-2] + last * (count - file.count(SCAN)) + file[-2:]


def test_a_jpeg_of_over_100_scans_is_refused_before_it_is_decoded(monkeypatch):
    assert seen(with_scans(100)) == "ww ww"
    monkeypatch.delattr(ImageFile.ImageFile, "load")
    assert cause(with_scans(101)) == "image_too_many_scans"


def test_a_comment_or_an_appended_video_has_no_scans():
    file = file_of(picture("w", 16), kind="JPEG", comment=SCAN * 200)
    assert seen(file + (SCAN + b"\0\2") * 200) == "ww ww"


@pytest.mark.parametrize("missing", [1, 2])
def test_a_baseline_jpeg_needs_no_end_marker(missing):
    assert seen(file_of(picture(ART, 16), kind="JPEG")[:-missing]) == ART
    progressive = file_of(picture(ART, 16), kind="JPEG", progressive=True)
    assert cause(progressive[:-missing]) == "image_damaged"


def samples():
    yield file_of(picture(ART, 8), kind="JPEG", optimize=True)
    yield file_of(picture(ART, 8), kind="JPEG")
    yield file_of(picture(ART, 8), kind="BMP")
    for kind in ("PNG", "GIF", "WEBP"):
        yield file_of(picture(ART, 8), kind=kind)
        yield file_of(picture(ART, 8), picture("bb rg", 8), kind=kind)


def test_a_file_that_is_cut_short_never_shows_a_part():
    for file in samples():
        whole = decoded(file)
        for length in range(len(file)):
            with suppress(ServiceValidationError):
                assert decoded(file[:length]) == whole


@pytest.mark.filterwarnings("ignore")
def test_a_damaged_file_is_shown_or_refused():
    seeded, outcomes = random.Random(29), set()
    for file in list(samples()) * 150:
        damaged, at = bytearray(file), seeded.randrange(len(file))
        new = seeded.choice(
            [seeded.randbytes(4), b"\xff" * 4, bytes(4), file[at // 2 :]]
        )
        damaged[at : at + seeded.choice([0, 1, 4, 40])] = new[: seeded.randrange(40)]
        try:
            image = decoded(bytes(damaged), 5, 3)
        except ServiceValidationError as refusal:
            outcomes.add(refusal.translation_key)
        else:
            outcomes.add((image.columns, image.rows))
    assert {(5, 3), "image_damaged", "not_an_image"} <= outcomes
    assert all(isinstance(each, str) for each in outcomes - {(5, 3)})


def test_main_colors_leave_out_black_and_blurred_edges():
    file = file_of(picture("rrrgg-b " * 7, 13))
    assert main_colors(file) == ((255, 0, 0), (0, 255, 0), (0, 0, 255))
    with pytest.raises(ServiceValidationError) as refusal:
        main_colors(file_of("-"))
    assert refusal.value.translation_key == "image_is_black"

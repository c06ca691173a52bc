"""Maps as people have them. `flows/test_placement.py` takes them to the wire."""

import json
from random import Random
import re

import pytest

from ...helpers.shapes import table
from ...helpers.translations import FLOWS
from custom_components.spi_led_strip.config.maps import (
    Ledmap,
    PositionList,
    XlightsModel,
)
from custom_components.spi_led_strip.config.shape import Shape
from custom_components.spi_led_strip.flows.fields import FormError
from custom_components.spi_led_strip.flows.placement import with_placement
from custom_components.spi_led_strip.parsing.map_files.text import (
    decode_map,
    parse_map,
    write_map,
)
from custom_components.spi_led_strip.util.errors import ParseError

POINTS = [(0, -1.5), (2.25, 3), (1000, 0.004), (7, 8)]
CLEAN = PositionList(*zip(*POINTS, strict=True))
INDEXED = PositionList(CLEAN.x, CLEAN.y, indices=(0, 1, 2, 3))
DEEP = PositionList(CLEAN.x, CLEAN.y, (5, 5, 5, 5))
MODEL = XlightsModel((0, 1, 3), (0, 0, 1), (0, 2, 1), (0, 0, 1))
COMMAS = [[str(each).replace(".", ",") for each in point] for point in POINTS]
NUMBERED = [(n, *point) for n, point in enumerate(POINTS)]
FILES = {
    "commas": (table(POINTS), CLEAN),
    "commas and spaces": (table(POINTS, " , "), CLEAN),
    "commas and tabs": (table(POINTS, ",\t"), CLEAN),
    "aligned": (table([("", *each) for each in POINTS], "   ", " \n"), CLEAN),
    "tabs": (table(COMMAS, "\t", "\t\r\n"), CLEAN),
    "semicolons": (table(COMMAS, ";", ";\r") + ";;\r", CLEAN),
    "decimal commas and spaces": (table(COMMAS, " "), CLEAN),
    "a comma at each end": (table(POINTS, ",", ",\n\n"), CLEAN),
    "a semicolon at each end": (table(POINTS, ",", ";\n"), CLEAN),
    "quoted": (table([[f'"{each}"' for each in row] for row in COMMAS]), CLEAN),
    "exponents": ("+0 \N{MINUS SIGN}15E-1\n225e-2 3.\n1e+3 .004\n7 8", CLEAN),
    "comments": ('# a, "b\n' + table(POINTS, ",", " // 1, 2\n  # 3,4\n"), CLEAN),
    "a quoted comment": ('"# 1, 2",\n' + table(POINTS, ",", ",# c\n"), CLEAN),
    "only a title": ("Küche 2026,,\n,,\n" + table(("", *p) for p in POINTS), CLEAN),
    "a title and a header": ("Plan 2 of x and y\nX Y\n" + table(POINTS, " "), CLEAN),
    "units": ('"Y (cm)";"X [cm]"\n' + table((p[::-1] for p in COMMAS), ";"), CLEAN),
    "brackets": ("".join(f"[{x}, {y}, 5],\r\n" for x, y in POINTS), DEEP),
    "parentheses": ("".join(f"({x}, {y})\n" for x, y in POINTS), CLEAN),
    "u and v": ("index,u,v\n" + table(NUMBERED[::-1]), INDEXED),
    "from one": ("LED,x,y\n" + table((n + 1, x, y) for n, x, y in NUMBERED), INDEXED),
    "other columns": (
        "Index,color,x,y,error,note\n"
        + table((n, "#f00", *xy, 0.1, '"a, ""b""\nc"') for n, *xy in NUMBERED),
        INDEXED,
    ),
    "notes with spaces": (
        "led x y note\n" + table(NUMBERED, " ", " at a bend\n"),
        INDEXED,
    ),
    "a # for the index": ("#,x,y\n" + table(NUMBERED), INDEXED),
    "a # in a name": ("LED #,x,y,color #\n" + table(NUMBERED, ",", ",7\n"), INDEXED),
    "a commented header": ("# index x y\n" + table(NUMBERED, " "), INDEXED),
    "a comment that is no header": ("# x y z\n" + table(POINTS), CLEAN),
    "comments after tabs": ("x,y\n" + table(POINTS, ",", "\t# a\n"), CLEAN),
    "quotes in comments": (table(POINTS, ",", ';  # a, "b\n'), CLEAN),
    "commas in comments": (table(POINTS, " ", "#a, b\n") + "#TODO? fix", CLEAN),
    "notes with semicolons": ("x,y,note\n" + table(POINTS, ",", ",a; b\n"), CLEAN),
    "a long title": ("2024 roof\n3 May\n\nlater 2\nx,y\n" + table(POINTS), CLEAN),
    "a title of two words": ("My tree\nYear 2024\n" + table(POINTS, " "), CLEAN),
    "a header typed above": ("x y\n" + table(POINTS, ", "), CLEAN),
    "lined up": ("0\t\t-1.5\n2.25\t3\n1000\t0.004\n7\t\t8", CLEAN),
    "units and spaces": ("x (cm) y (cm)\n" + table(POINTS, " "), CLEAN),
    "an array": (json.dumps(POINTS), CLEAN),
    "an array by hand": (
        "// Mine\n[ # left\n"
        + "".join(f" [{x}, {y},], // a\n" for x, y in POINTS)
        + "]",
        CLEAN,
    ),
    "an object": (json.dumps(dict(list(enumerate(POINTS))[::-1]), indent=1), INDEXED),
    "a ledmap": (
        '{"n": "a # [", "map": [3, -7, 65535, 0,], "width": 3, "height": 2, "7": {}}',
        Ledmap((3, -1, -1, 0), 3, 2),
    ),
    "a ledmap with no size": ('{"map": [1, 9], "width": null}', Ledmap((1, 9))),
    "a model": ('<custommodel CustomModel="1,0,2;,,|,,;, 4 ,1"/>', MODEL),
    "a packed model": (
        (
            '\n<?xml version="1.0" encoding="UTF-8"?>\n<models>'
            '<model DisplayAs="Custom" '
            'CustomModel="2,1" CustomModelCompressed="4,1,1,1;1,0,0;2,0,2;1,5,5;">'
            '<subModel name="é"/></model><model DisplayAs="Arches"/></models>'
        ),
        MODEL,
    ),
}


def said(error):
    return FLOWS["segment"]["error"][error.key].format(**error.placeholders)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_every_form_in_every_encoding_gives_the_clean_map(name, encoding):
    text, wanted = FILES[name]
    if encoding == "cp1252":
        text = text.replace("\N{MINUS SIGN}", "-")
    assert parse_map(decode_map(text.encode(encoding)), 4) == wanted
    assert parse_map(write_map(wanted), 4) == wanted


def test_the_text_of_a_map_has_every_digit():
    random = Random(3)
    x, y, z = (
        [random.gauss() * 10.0 ** random.randint(-30, 30) for _ in range(9)]
        for _ in "xyz"
    )
    given = PositionList(tuple(x), tuple(y), tuple(z), tuple(range(1, 10)))
    assert parse_map(write_map(given), 10) == given


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n\n3,\n5,6\n7,8", "Line 3 .* lacks a number"),
        (",2\n3,4\n5,6\n7,8", "Line 1 .* lacks a number"),
        ("1,2\n3,4,0\n5,6,0\n7,8,0", "Line 1 .* lacks a number"),
        ("1,5;2\r3,5;\r5;6\r7;8", "Line 2 .* lacks a number"),
        ("1,2\n3,4,0\n5,6\n7,8", "Line 2 .* too many numbers"),
        ("0,1,2,3\n" * 4, "Line 1 .* too many numbers"),
        ("x,y\n1,2\n3,5,4,5", "Line 3 .* too many numbers"),
        ("x,y,z\n1,2,3\n1,2", "Line 3 .* lacks a number"),
        ("n/a,2\n3,4\n5,6\n7,8", "Line 1 .* 'n/a' in place of"),
        ("1,2\r\n3,nan", "Line 2 .* 'nan'"),
        ("1,2\n3,1e999", "Line 2 .* '1e999'"),
        ("1;2\n3;1.000,5", "Line 2 .* '1.000,5'"),
        ("1,2\n(3),4", r"Line 2 .* '\(3\)'"),
        ("x,y,led\n1,2,0\n#DIV/0!,4,1", "Line 3 .* '#DIV/0!'"),
        ("1,2,#N/A\n3,4,5", "Line 1 .* '#N/A'"),
        ("x;y;led\n0;0;0\n#¡VALOR!;5;1", "Line 3 .* '#¡VALOR!'"),
        ("0;0;#NV\n1;0;#NV", "Line 1 .* '#NV'"),
        ('x,y\n999.5,0\n"1,000",10', "Line 3 .* '1,000'.* decimals or thousands"),
        ("999\t0\n1,250\t10", "Line 2 .* '1,250'"),
        ("1.000;0\n500;900", "Line 1 .* '1.000'"),
        ("1 " * 999_999, "Line 1 .* too many numbers"),
        ('<custommodel n="\ud800"\nCustomModel="1,x"/>', "Line 2 .* 'x'"),
        ('<custommodel CustomModelCompressed="\n1,0,0;\n2,x,1"/>', "Line 3 .* 'x'"),
        ('<custommodel CustomModelCompressed="1,0,0;\n9,1,1;\n"/>', "Line 2 .* LED 9"),
        ("1,2\n3,1_0", "Line 2 .* '1_0'"),
        ("x,y\n1,2\nTotal,", "Line 3 .* 'Total'"),
        ("Title\nindex,x\n0,1", "header in line 2"),
        ("a,b\n1,2", "header in line 1"),
        ("x,y,u\n1,2,3", "header in line 1"),
        ('led,x,y,note\n0,1,2,"a\n1,3,4,\n2,5,6,', "Line 2 .* quotation mark"),
        ("1,2\n3," + "4" * 200_000, "Line 2 .* far too long"),
        ("index,x,y\n0,1,2\n0,3,4", "Line 3 .* LED 0 a second time"),
        ("index,x,y\n0,1,2\n4,3,4", "Line 3 .* LED 4, which is past"),
        ("index,x,y\n4,1,2\n5,3,4", "Line 3 .* LED 5, which is past"),
        ("index,x,y\n0.5,1,2", "Line 2 .* 0.5, which is not a valid index"),
        ("index,x,y\n-1,1,2", "Line 2 .* -1, which is not a valid index"),
        ("1,2\n3,4\n5,6", "3 positions, but the segment has 4 LEDs.*index"),
        *((each, "no positions") for each in ("Hello", "x,y\n# 1,2", "[]", "{}")),
        ("[[1,2],\n[3,NaN]]", "Line 2 .* nan"),
        ("[[1,2],\n[3,null]]", "Line 2 .* lacks a number"),
        ("[[1,2],\n[3,true]]", "Line 2 .* True"),
        ("[[1,2],\n\n3]", "Line 3 .* lacks a number"),
        ("[[1,2,3,4]]", "Line 1 .* too many numbers"),
        ("[[1,2]\n[3,4]]", "JSON is damaged in line 2"),
        ("[[1,2],\n[3,4", "JSON is damaged in line 2"),
        ("[[1,2]]\n\n[[3,4]]", "JSON is damaged in line 3"),
        ("[" * 100_000, "JSON is damaged in line 1"),
        ('{"0": [1,2],\n"0": [3,4]}', "Line 2 .* LED 0 a second time"),
        ('{"0": [1,2],\n"1": "far"}', "Line 2 .* 'far'"),
        ('{\n"Map": [1, 2]}', "Line 2 .* key 'Map'"),
        ("{0: [1, 2]}", "JSON is damaged in line 1"),
        ('{"map": [0],\n"map": [1]}', "JSON is damaged in line 2"),
        ('{"map": [0,\n1.5]}', "Line 2 .* 1.5"),
        ('{"map": [0],\n"width": -2}', "Line 2 .* -2"),
        ('{"map": [-1, 4]}', "none of the segment's LEDs"),
        ("[1, 1,\n0, -1]", "2d-gaps.json"),
        ('<treemodel parm1="4"/>', "'treemodel'"),
        ('<models><model DisplayAs="Tree 360"/></models>', "'Tree 360'"),
        ("<models>\n<custommodel/>\n<custommodel/></models>", "line 3, .* than one"),
        ('\n<!DOCTYPE a [<!ENTITY b "c">]><a/>', "Line 2 .* DOCTYPE"),
        ('\n\n<custommodel CustomModel="1,2">', "XML is damaged in line 3"),
        ('<custommodel CustomModel=",;,"/>', "none of the segment's LEDs"),
        ('<custommodel CustomModel="1,5"/>', "LED 5, which is past"),
        ('<custommodel CustomModel="1,a"/>', "'a' in place of"),
        ('<custommodel CustomModelCompressed="1,2"/>', "lacks a number"),
        ('<custommodel CustomModelCompressed="1,2,3,4,5"/>', "'1,2,3,4,5'"),
        ("1,2\n" * 10_001, "more than 10000 LEDs"),
        ("1,2\n" * 400_000, "more than 10000 LEDs"),
        ("[" + "[1,2]," * 10_001, "more than 10000 LEDs"),
        ('{"map": [' + "0," * 65_026, "more than 65025 pixels"),
        ('{"map": [0], "width": 256, "height": 255}', "more than 65025 pixels"),
        ('<custommodel CustomModel="' + "1," * 70_000 + '"/>', "more than 65025"),
        ("<a>" * 20_000, "more than one model"),
        ("1,2\n" + "#" * 2_000_000, "larger than 2 MB"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_a_refusal_names_its_line_and_its_cause(text, message):
    with pytest.raises(ParseError) as refusal:
        parse_map(text, 4)
    assert re.search(message, said(refusal.value))


@pytest.mark.parametrize("file", [b"\x89PNG\0", b"PK\3\4", b"1,2\x81", b"\xff\xfe1"])
def test_a_file_that_is_not_text(file):
    with pytest.raises(ParseError, match="map_not_text"):
        decode_map(file)


def damaged(file, random):
    """Return a file with some bytes cut, changed, repeated or added."""
    junk = [*(bytes([each]) for each in b'\0\xff\n\r\t ,;.-e09"#[]{}<>:|&'), b"1e308"]
    for _ in range(random.randint(1, 3)):
        start = random.randrange(len(file) + 1)
        end = start + random.choice([0, 1, 1, 5, 500])
        middle = random.choice([b"", random.choice(junk), file[start:end] * 2])
        file = file[:start] + middle + file[end:]
    return file


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_gives_a_map_or_a_clean_refusal(name):
    random, span = Random(name), {"start": 2, "length": 4, "reverse": False}
    for _ in range(150):
        file = damaged(FILES[name][0].encode(), random)
        try:
            data = with_placement(span, span | {"map": decode_map(file)})
        except (FormError, ParseError) as error:
            refusal = said(error)
        else:
            shape, refusal = Shape.from_data(json.loads(json.dumps(data))), None
            assert not shape.map or parse_map(write_map(shape.map), 4) == shape.map
            pixel_map = shape.pixel_map
            assert set(pixel_map.shown_leds) <= {2, 3, 4, 5}
            assert pixel_map.shown_pixels[-1] < pixel_map.pixel_count <= 10_000
        assert refusal is None or "map" in refusal

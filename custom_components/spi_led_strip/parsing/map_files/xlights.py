"""Reads and writes a custom model of xLights, which is an `.xmodel` file."""

from collections.abc import Iterator
from itertools import repeat
import re
from typing import Final, NamedTuple, NoReturn
from xml.parsers import expat

from ...config.maps import XlightsModel
from ...util.errors import ParseError, quoted
from .numbers import check_led_count, check_pixel_count, read_whole

# Far more than the parts, faces and states of any one model.
_MAX_ELEMENTS: Final = 10_000
_NUMBERS_IN_A_CELL: Final = (3, 4)

_PACKED: Final = "CustomModelCompressed"
_GRID: Final = "CustomModel"

# An LED from 1, its row, its column, its layer, and its line in the file.
type _Cell = tuple[int, int, int, int, int]


class _Element(NamedTuple):
    line: int
    tag: str
    attributes: dict[str, str]

    @property
    def is_custom(self) -> bool:
        kind = self.attributes.get("DisplayAs")
        return self.tag == "custommodel" or (self.tag, kind) == ("model", "Custom")


def read_xlights(text: str, led_count: int) -> XlightsModel:
    """Return the one custom model in some XML, for a segment of so many LEDs."""
    line, _, attributes = _custom_model(text)
    packed = attributes.get(_PACKED, "").strip()
    cells = (
        _packed_cells(packed, _lines_of(text, _PACKED, line))
        if packed
        else _grid_cells(attributes.get(_GRID, ""), next(_lines_of(text, _GRID, line)))
    )
    firsts: dict[int, _Cell] = {}
    for count, cell in enumerate(cells, 1):
        check_pixel_count(count)
        # xLights takes a 0 for an empty cell.
        if cell[0]:
            firsts.setdefault(cell[0], cell)
        check_led_count(len(firsts))
    if not firsts:
        raise ParseError("map_no_leds")
    if (last := max(firsts)) > led_count:
        line = firsts[last][-1]
        raise ParseError("map_index_past_end", line=line, number=last, leds=led_count)
    leds, rows, columns, layers, _ = zip(*sorted(firsts.values()), strict=True)
    return XlightsModel(tuple(led - 1 for led in leds), rows, columns, layers)


def write_xlights(model: XlightsModel) -> str:
    """Return the XML of a model, with a line for each LED."""
    cells = zip(model.indices, model.rows, model.columns, model.layers, strict=True)
    packed = ";\n".join(
        f"{index + 1},{row},{column},{layer}" for index, row, column, layer in cells
    )
    return f'<custommodel {_PACKED}="\n{packed}\n"/>'


def _custom_model(text: str) -> _Element:
    root, *others = _elements(text)
    models = [root]
    if root.tag == "models":
        models = [each for each in others if each.tag.endswith("model")] or models
    custom = [each for each in models if each.is_custom]
    if not custom:
        name = (
            models[0].attributes.get("DisplayAs", "")
            if models[0].tag == "model"
            else ""
        )
        raise ParseError("map_other_model", value=quoted(name or models[0].tag))
    if len(custom) > 1:
        raise ParseError("map_several_models", line=custom[1].line)
    return custom[0]


def _elements(text: str) -> list[_Element]:
    """Return every element in the order of the file, without expanding any entity."""
    # A declaration has to come first, but a paste may begin with empty lines.
    xml = text.lstrip()
    lines_before = text.count("\n", 0, len(text) - len(xml))
    parser, elements = expat.ParserCreate(), list[_Element]()

    def add(tag: str, attributes: dict[str, str]) -> None:
        line = lines_before + parser.CurrentLineNumber
        if len(elements) == _MAX_ELEMENTS:
            raise ParseError("map_several_models", line=line)
        elements.append(_Element(line, tag, attributes))

    def refuse_doctype(*_: object) -> NoReturn:
        raise ParseError("map_doctype", line=lines_before + parser.CurrentLineNumber)

    parser.StartElementHandler = add
    parser.StartDoctypeDeclHandler = refuse_doctype
    try:
        parser.Parse(xml, True)
    except expat.ExpatError as err:
        raise ParseError("map_bad_xml", line=lines_before + err.lineno) from err
    return elements


def _lines_of(text: str, attribute: str, line: int) -> Iterator[int]:
    """Yield the line of each part of an attribute, in the element that is at a line.

    Semicolons end the parts. The XML parser has turned the line breaks into spaces.
    """
    element = text.split("\n", line - 1)[-1]
    if found := re.search(rf"""\b{attribute}\s*=\s*["']([^"']*)""", element):
        line += element.count("\n", 0, found.start(1))
        for part in found[1].split(";"):
            yield line + part.rstrip().count("\n")
            line += part.count("\n")
    yield from repeat(line)


def _packed_cells(packed: str, lines: Iterator[int]) -> Iterator[_Cell]:
    for cell, line in zip(packed.split(";"), lines, strict=False):
        if not cell.strip():
            continue
        words = cell.split(",")
        if len(words) < min(_NUMBERS_IN_A_CELL):
            raise ParseError("map_missing_number", line=line)
        if len(words) > max(_NUMBERS_IN_A_CELL):
            raise ParseError("map_bad_number", line=line, value=quoted(cell.strip()))
        led, row, column, *layer = (read_whole(each.strip(), line) for each in words)
        yield led, row, column, layer[0] if layer else 0, line


def _grid_cells(grid: str, line: int) -> Iterator[_Cell]:
    layer = row = column = 0
    # Nearly all of a fine grid is separators, so those are counted a run at a time.
    for match in re.finditer(r"([,;|\s]*+)([^,;|]*)", grid):
        before, word = match[1], match[2].strip()
        if "|" in before:
            layer, row, column = layer + before.count("|"), 0, 0
            before = before.rpartition("|")[2]
        if ";" in before:
            row, column = row + before.count(";"), 0
            before = before.rpartition(";")[2]
        column += before.count(",")
        if word:
            yield read_whole(word, line), row, column, layer, line

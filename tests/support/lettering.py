"""The boxes of an SVG's text, from the font's own file and none of the code that set the text."""

import math
import re
import struct
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

ASCENT, DESCENT = 0.76, 0.22  # of Liberation Sans's tallest and deepest letters


@cache
def advances(bold):
    name = f"LiberationSans-{'Bold' if bold else 'Regular'}.ttf"
    path = next(Path("/usr/share/fonts").rglob(name), None)
    if path is None:
        pytest.skip("Liberation Sans is not installed")
    data = path.read_bytes()

    def short(at):
        return struct.unpack_from(">H", data, at)[0]

    tables = dict(struct.unpack_from(">4s4xI", data, 12 + 16 * n) for n in range(short(4)))
    cmap = tables[b"cmap"]
    maps = [
        cmap + struct.unpack_from(">I", data, cmap + 8 + 8 * n)[0] for n in range(short(cmap + 2))
    ]
    table = next(at for at in maps if short(at) == 4)
    size, last, em = short(table + 6), short(tables[b"hhea"] + 34) - 1, short(tables[b"head"] + 18)
    found = {}
    for at in range(table + 14, table + 12 + size, 2):
        stop, start, delta, offset = short(at), *(short(at + 2 + n * size) for n in (1, 2, 3))
        for code in range(start, stop + 1):
            glyph = short(at + 2 + 3 * size + offset + 2 * (code - start)) if offset else code
            found[chr(code)] = short(tables[b"hmtx"] + 4 * min((glyph + delta) % 65536, last)) / em
    return found


def boxes(svg):
    """The words, size and four corners of each text."""
    found, stack = [], [(ElementTree.fromstring(svg), np.zeros(2))]
    while stack:
        element, shift = stack.pop()
        numbers = [float(n) for n in re.findall(r"-?[\d.]+", element.get("transform", ""))]
        if not element.tag.endswith("}text"):
            assert element.get("transform", "translate").startswith("translate")
            stack += [
                (child, shift + (numbers or 0)) for child in element if child.tag[-4:] != "path"
            ]
            continue
        x, y, size = (float(element.get(name)) for name in ("x", "y", "font-size"))
        table = advances(element.get("font-weight") == "bold")
        width = size * sum(table.get(character, 1) for character in element.text)
        x -= width * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor", "start")]
        top, bottom = y - ASCENT * size, y + DESCENT * size
        corners = np.array([(x, top), (x + width, top), (x + width, bottom), (x, bottom)])
        if numbers:
            cos, sin = math.cos(math.radians(numbers[0])), math.sin(math.radians(numbers[0]))
            corners = (corners - numbers[1:]) @ [[cos, sin], [-sin, cos]] + numbers[1:]
        found.append((element.text, size, corners + shift))
    return found


def _overlap(one, other):
    for side in (one[1] - one[0], one[3] - one[0], other[1] - other[0], other[3] - other[0]):
        a, b = (corners @ side / math.hypot(*side) for corners in (one, other))
        if min(a.max(), b.max()) - max(a.min(), b.min()) < 0.05:
            return False
    return True


def faults(svg):
    """Type under 5 pt, and text that leaves the page or overlaps other text."""
    root, found = ElementTree.fromstring(svg), boxes(svg)
    page = [float(n) for n in root.get("viewBox").split()[2:]]
    points = float(root.get("width").removesuffix("mm")) / 25.4 * 72 / page[0]
    wrong = [("small", words) for words, size, _ in found if size * points < 4.999]
    wrong += [("clipped", words) for words, _, at in found if (at < 0).any() or (at > page).any()]
    corners = np.array([at for *_, at in found]).reshape(-1, 4, 2)
    apart = (corners.min(1)[:, None] >= corners.max(1)).any(2)
    return wrong + [
        ("overlap", found[one][0], found[other][0])
        for one, other in np.argwhere(np.triu(~(apart | apart.T), 1))
        if _overlap(corners[one], corners[other])
    ]

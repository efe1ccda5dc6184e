import numpy as np
import pytest

from fitchlab.core.documents.work import BLOCK_COLOURS
from fitchlab.core.drawing.shapes.style import SHADE, SHADE_OPACITIES, THEMES


def channels(colour):
    return np.array(list(bytes.fromhex(colour[1:]))) / 255


def brightness(rgb):
    """WCAG's luminance, with the offset of its contrast ratio."""
    return ((rgb + 0.055) / 1.055) ** 2.4 @ [0.2126, 0.7152, 0.0722] + 0.05


@pytest.mark.parametrize("theme", THEMES)
def test_every_blocks_edges_stand_out_from_the_shade_of_a_root_zone(theme):
    paper, hue = (channels(THEMES[theme][name]) for name in ("paper", SHADE))
    zone = brightness(paper + max(SHADE_OPACITIES) * (hue - paper))
    for colour in BLOCK_COLOURS:
        edge = brightness(channels(colour))
        assert max(edge, zone) / min(edge, zone) > 1.75, colour

"""The tags in NHX and BEAST comments."""

import re
from collections.abc import Iterable

_TAG = re.compile(r"""(?:^&|,)\s*([^=,{}"]++)=("[^"]*"|\{[^{}]*\}|[^,]*)""")
_LONGEST_TAGS = 1_000_000  # characters: a longer comment is kept, but not taken apart


def tags(comments: Iterable[str]) -> dict[str, str]:
    """The pairs in `&&NHX:key=value:…` and `&key=value,…`."""
    found: dict[str, str] = {}
    for comment in comments:
        if len(comment) > _LONGEST_TAGS:
            continue
        if comment[:5].upper() == "&&NHX":
            found.update(field.partition("=")[::2] for field in comment.split(":")[1:])
        elif comment.startswith("&"):
            found.update((key, value.strip('"')) for key, value in _TAG.findall(comment))
    return found

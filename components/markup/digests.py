"""The digests by which the page says which parts it has."""

import hashlib
from typing import Any, NamedTuple

from pydantic_core import to_json


class Digested(NamedTuple):
    """A panel may keep these for the parts that recur, which spares it writing them out again."""

    digest: str
    content: Any


def digested(part: Any) -> Digested:
    if isinstance(part, Digested):
        return part
    return Digested(hashlib.blake2b(to_json(part), digest_size=8).hexdigest(), part)

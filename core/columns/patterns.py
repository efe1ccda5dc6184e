"""Running a user's regular expression over the names, in bounded time and memory."""

import re
import time
from collections.abc import Sequence
from functools import lru_cache

import regex

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import printable, quoted

_SECONDS = 2.0
_SECONDS_A_NAME = 20e-6
_LONGEST = 1_000
_SHORT_NAME = 100
# One copy of a character set can take 30 kB under full case folding.
_LARGEST_UNROLLED = 5_000
_REPEAT = re.compile(r"(?P<group>\))?(?:\{(?P<least>\d+)|\+)")
# Recursion can fill the memory within the time limit, and verbose mode can disguise a count.
_UNSUPPORTED = re.compile(r"\(\?(?:R|[+-]?\d|&|P[>&]|[a-zA-Z01]*x)")
_ESCAPED = re.compile(r"\\.", re.DOTALL)


def captures(pattern: str, names: Sequence[str]) -> list[str]:
    """For each name the first capture that took part, else the whole match, else ""."""
    search, is_simple = _compiled(pattern).search, _is_simple(pattern)
    deadline = time.monotonic() + _SECONDS + _SECONDS_A_NAME * len(names)
    cells = []
    for name in names:
        try:
            if is_simple and len(name) <= _SHORT_NAME:
                found = search(name)  # a timeout takes five times as long as such a search
            else:
                # A negative timeout would mean none.
                found = search(name, timeout=max(0.0, deadline - time.monotonic()))
        except (TimeoutError, MemoryError) as error:
            raise _too_slow(name) from error
        if time.monotonic() > deadline:
            raise _too_slow(name)
        if found and found.lastindex:
            cells.append(next((part for part in found.groups() if part is not None), found[0]))
        else:
            cells.append(found[0] if found else "")
    return cells


def _is_simple(pattern: str) -> bool:
    """Whether it has two choices at most and repeats no group, so that no search takes long."""
    syntax = _ESCAPED.sub("__", pattern)
    return sum(map(syntax.count, "*+?|")) <= 2 and not re.search(r"\{|\)[*+]", syntax)


def _too_slow(name: str) -> FitchLabError:
    return FitchLabError(
        f"The pattern takes too long, and was stopped at {quoted(name)}. The usual cause is a "
        "repeat inside a repeat, as in (.+)+. Simplify it, or use a separator or words."
    )


@lru_cache(1)  # for a run over many families
def _compiled(pattern: str) -> "regex.Pattern[str]":
    if not pattern:
        raise FitchLabError("Give a pattern, such as ^([A-Za-z]+)_ for the letters before a “_”.")
    if len(pattern) > _LONGEST:
        raise FitchLabError(
            f"A pattern may have at most {_LONGEST:,} characters. Use words for a long list."
        )
    syntax = _ESCAPED.sub("__", pattern)
    if _UNSUPPORTED.search(syntax):
        raise FitchLabError("A pattern may not call itself or its groups, nor use the flag (?x).")
    if _unrolled_size(syntax) > _LARGEST_UNROLLED:
        raise FitchLabError(
            "The pattern’s repeats are too large or too deeply nested. Use smaller counts in {…}, "
            "or * in their place."
        )
    try:
        return regex.compile(pattern, cache_pattern=False)
    except regex.error as error:
        raise FitchLabError(
            f"The pattern is not valid: {printable(str(error))}. To find a character such as "
            "( [ * + or | itself, put \\ before it."
        ) from error
    except Exception as error:  # deep nesting and clashing flags raise assorted built-in errors
        raise FitchLabError("The pattern is not valid, or is nested too deeply.") from error


def _unrolled_size(syntax: str) -> int:
    """An upper bound. Compiling has no timeout, and copies a repeat's body for each required turn.

    Any repeated group is taken to hold all the rest, so (a{9}){9} counts as (9 + 9) * 10.
    """
    size, copies = len(syntax), 1
    for repeat in _REPEAT.finditer(syntax):
        least = int(repeat["least"] or 1)
        if repeat["group"]:
            copies *= least + 1
        else:
            size += least
    return size * copies

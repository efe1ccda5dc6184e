"""Small pieces of English shared by messages, explanations and reports."""

import re
from collections.abc import Sequence
from decimal import Decimal

# What XML cannot hold, and line breaks, which Newick ignores. A tab is text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """Replace control characters by spaces, so that every output format can carry the text."""
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", text)


def printable_lines(text: str) -> str:
    """Like `printable`, but line breaks stay."""
    return "\n".join(map(printable, re.split(r"\r\n?|\n", text)))


def counted(number: int, noun: str, plural: str = "") -> str:
    """'1 edge', '1,200 edges'."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def shortened(text: str, most: int = 60) -> str:
    """Cut out the middle of a long text: gene names tend to differ at both ends."""
    if len(text) <= most:
        return text
    tail = (most - 1) // 3
    return f"{text[: most - 1 - tail]}…{text[-tail:]}"


def quoted(text: str) -> str:
    return f"“{printable(shortened(text))}”"


def listing(items: Sequence[str], most: int = 6, width: int = 160) -> str:
    """'a, b and c', or 'a, b and 12 more'."""
    shown = [shortened(item, width) for item in items[:most]]
    if len(items) > most:
        shown.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def capitalized(text: str) -> str:
    """Unlike str.capitalize, this leaves the names inside the text alone."""
    return text[:1].upper() + text[1:]


def big_number(number: Decimal) -> str:
    """Every digit below a thousand billion, then powers of ten."""
    if number.adjusted() < 12:
        return f"{int(number):,}"
    mantissa, exponent = f"{number:.2e}".split("e+")
    return f"{mantissa} × 10{exponent.translate(str.maketrans('0123456789', '⁰¹²³⁴⁵⁶⁷⁸⁹'))}"

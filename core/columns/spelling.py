"""Values that are probably misspelt, or that probably mean "not known". Only ever suggestions."""

import re
from collections.abc import Iterator

from fitchlab.core.columns.column import Column

# A sign at the end is no punctuation: Gram+ is not Gram-.
_TOKEN = re.compile(r"[^\W\d_]+|\d+|[+-]$")
_LETTER = re.compile(r"[^\W\d_]")
_DIGITS = re.compile(r"\d+")
_SERIES_END = re.compile(r"[a-z][A-Z]+$")
_LONG_WORD = range(7, 41)
_LONGEST_VALUE = 300
# Typos are sought among the commonest values, until this many letters have been looked at.
_MOST_LETTERS = 150_000

_UNKNOWN = re.compile(
    r"(?:[a-z]__|D_\d+__)?[\W_]*+(?:"
    r"|n[/.]?[ad]\.?|nan|null|none|missing|others?|no[ _](?:data|hits?|match|rank)"
    r"|not[ _](?:available|applicable|assigned|determined|classified|known|found|provided)"
    r"|(?:un(?:classified|known|cultured|cultivated|identified|assigned|determined|defined"
    r"|specified|resolved)|environmental[ _]samples?|metagenome|ambiguous[ _]taxa)(?![a-z]).*"
    r"|(?:.*[\W_])?incertae[ _]sedis.*|.*[\W_]unclassified"
    r")[\])>]?",
    re.IGNORECASE,
)


def likely_unknown(column: Column) -> list[str]:
    """Such as "unclassified" or "NA", unless they are marked as unknown already."""
    return [
        value
        for value in column.values
        if value not in column.unknown and _UNKNOWN.fullmatch(value[:_LONGEST_VALUE])
    ]


def likely_same(column: Column) -> list[tuple[str, str]]:
    """Pairs of a rarer and a commoner value that differ by case, punctuation or one typo.

    No value is the rarer of one pair and the commoner of another, so they merge in any order.
    """
    sizes = dict(zip(column.values, column.sizes.tolist(), strict=True))
    by_letters: dict[tuple[str, ...], str] = {}
    typos = _Typos()
    pairs = []
    for value in sorted(column.values, key=lambda value: -sizes[value]):
        if value in column.unknown or len(value) > _LONGEST_VALUE or not _LETTER.search(value):
            continue
        tokens = _TOKEN.findall(value)
        # With the numbers apart, clade 1.1 is not clade 11.
        key = ("".join(tokens).casefold(), *_DIGITS.findall(value))
        if key not in by_letters:
            by_letters[key] = typos.original(value, tokens)
        if by_letters[key] != value:
            pairs.append((value, by_letters[key]))
    return pairs


class _Typos:
    """Finds a value one typo from an earlier one without comparing every pair.

    A word is filed under itself and with each letter blanked, as in "f*ngi" and "fu*gi".
    """

    def __init__(self) -> None:
        self._filed: dict[tuple[str, str], dict[str, str]] = {}
        self._letters = 0

    def original(self, value: str, tokens: list[str]) -> str:
        """The earlier value of which this is a typo, or else the value itself."""
        if self._letters > _MOST_LETTERS:
            return value
        self._letters += len(value)
        folded = [token.casefold() for token in tokens]
        words = [
            (self._filed.setdefault((" ".join(folded[:at]), " ".join(folded[at + 1 :])), {}), word)
            for at, word in enumerate(folded)
            if len(word) in _LONG_WORD and word.isalpha() and not _SERIES_END.search(tokens[at])
        ]
        for filed, word in words:
            for form in _mended(word):
                if form in filed:
                    return filed[form]
        for filed, word in words:
            for form in (word, *_blanked(word)):
                filed.setdefault(form, value)
        return value


def _blanked(word: str) -> Iterator[str]:
    return (f"{word[:at]}*{word[at + 1 :]}" for at in range(len(word)))


def _mended(word: str) -> Iterator[str]:
    """With a letter replaced, added, dropped or swapped with the next."""
    # These are different taxa: Beta- and Zetaproteobacteria, Hominidae and Homininae.
    meaningful = {0, len(word) - 3} if word.endswith(("idae", "inae")) else {0}
    yield from (form for at, form in enumerate(_blanked(word)) if at not in meaningful)
    for at in range(len(word) + 1):
        start, rest = word[:at], word[at:]
        yield from (f"{start}*{rest}", start + rest[1:], start + rest[1::-1] + rest[2:])

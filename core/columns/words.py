"""Grouping genes by words in their names, and suggesting such words."""

import random
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import regex

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.columns.cells import tidied

_MOST_WORDS = 1_000
_EQUALS = re.compile(r"=>|->|==?|→")
_WORD = re.compile(r"""["“„'‘]([^"“”„'‘’]+)["“”'’](?!\S)|(\S+)""")
# "XANPBacteria_sp1" has XANP and Bacteria: a capital before small letters starts a new word.
_NAME_WORD = regex.compile(r"\p{Lu}\p{Ll}{2,}|\p{Lu}{3,}(?!\p{Ll})|(?<!\p{L})\p{Ll}{3,}")
_NO_TAXON = re.compile(
    r"gene|protein|hypothetical|putative|predicted|partial|isoform|like|family|domain|containing"
    r"|contig|scaffold|node|length|strain|str|subsp|ref|seq|cds|orf|and|the",
    re.IGNORECASE,
)
_SAMPLE = 2_000


@dataclass(frozen=True)
class _Entry:
    words: tuple[str, ...]
    group: str

    def __str__(self) -> str:
        words = " ".join(self.words)
        return quoted(words if words == self.group else f"{words} = {self.group}")


class _Lines:
    """Names as one text, so that looking for a word costs one scan and not a call a name."""

    def __init__(self, names: Iterable[str]) -> None:
        lines = list(names)
        self.text = "\n".join(lines)
        self.ends = np.cumsum([len(line) + 1 for line in lines])

    def holding(self, word: str) -> Ints:
        """A space in the word also stands for an underscore."""
        pattern = "[ _]".join(map(re.escape, word.split(" "))) + ".*"
        starts = [found.start() for found in re.finditer(pattern, self.text)]
        return np.searchsorted(self.ends, starts, side="right")


class _Names:
    def __init__(self, names: Sequence[str]) -> None:
        self._exact = _Lines(map(tidied, names))
        self._found: dict[str, Ints] = {}

    @cached_property
    def _folded(self) -> _Lines:
        return _Lines(self._exact.text.casefold().split("\n"))

    def holding(self, word: str) -> Ints:
        """Case counts if it can, or Bacteria would also be found in Proteobacteria."""
        if word not in self._found:
            exact = self._exact.holding(word)
            self._found[word] = exact if len(exact) else self._folded.holding(word.casefold())
        return self._found[word]


def groups_by_words(text: str, names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The group of each name, "" for none, and notices."""
    if len(re.findall(r"[^\s,;=]+", _EQUALS.sub("=", text))) > _MOST_WORDS:
        raise FitchLabError(f"Give at most {_MOST_WORDS:,} words. For more, load a table.")
    index, notices = _Names(names), list[str]()
    entries = list(dict.fromkeys(_entries(text, index, notices)))
    if not entries:
        raise FitchLabError("Give words that occur in the names, such as “Bacteria, Fungi”.")
    groups = [*dict.fromkeys(entry.group for entry in entries), ""]
    group_of = np.array([groups.index(entry.group) for entry in entries] + [-1])
    winner, contested = np.full(len(names), -1), np.zeros(len(names), bool)
    contests: list[tuple[_Entry, _Entry, str]] = []
    absent, beaten = [], []
    for number, entry in enumerate(entries):
        absent += [quoted(word) for word in entry.words if not len(index.holding(word))]
        holds = np.zeros(len(names), bool)
        for word in entry.words:
            holds[index.holding(word)] = True
        winner[holds & (winner < 0)] = number
        lost = np.flatnonzero(holds & (group_of[winner] != group_of[number]))
        contested[lost] = True
        rivals, first = np.unique(winner[lost], return_index=True)
        contests += [
            (entries[rival], entry, names[at])
            for rival, at in zip(rivals, lost[first], strict=True)
        ]
        if 0 < len(lost) == holds.sum():
            beaten.append(str(entry))
    if contests:
        pairs = listing([f"{earlier} before {later}" for earlier, later, _ in contests], 4)
        notices.append(
            f"Several entries fit {counted(int(contested.sum()), 'name')}, and the earliest wins: "
            f"{pairs}. For example, {quoted(contests[0][2])} is in {quoted(contests[0][0].group)}."
        )
    if absent:
        notices.append(f"No name holds {listing(absent)}.")
    if beaten:
        notices.append(
            f"Earlier entries took every name of {listing(beaten)}. Put the narrower word first."
        )
    return [groups[group] for group in group_of[winner].tolist()], notices


def _entries(text: str, index: _Names, notices: list[str]) -> Iterator[_Entry]:
    """A comma may part entries, "Fungi, A B = X", or the words of one, "A, B = X".

    It joins words if the entry with the equals sign does not itself part them by spaces.
    """
    for line in text.replace(";", "\n").splitlines():
        waiting: list[str] = []
        for item in filter(None, map(tidied, line.split(","))):
            if not _EQUALS.search(item):
                waiting.append(item)
                continue
            entry = _named_entry(item)
            earlier = [word for each in waiting for word in _bare_words(each, index)]
            if earlier and len(entry.words) == 1:
                entry = _Entry((*earlier, *entry.words), entry.group)
                notices.append(
                    f"Read {listing([quoted(word) for word in entry.words])} as words for "
                    f"{quoted(entry.group)}. To keep a word apart, put a semicolon after it."
                )
            else:
                yield from (_Entry((word,), word) for word in earlier)
            if len(index.holding(entry.group)) and not any(
                len(index.holding(word)) for word in entry.words
            ):
                notices.append(f"In {entry}, the words belong before “=” and the group after it.")
            yield entry
            waiting = []
        yield from (_Entry((word,), word) for item in waiting for word in _bare_words(item, index))


def _named_entry(item: str) -> _Entry:
    sides = [_words(side) for side in _EQUALS.split(item)]
    if len(sides) != 2 or not all(sides):
        raise FitchLabError(
            f"{quoted(item)} needs words, one “=” and a group, as in “AVAG ARIC = Bdelloid”. "
            "Put each entry on a line of its own."
        )
    return _Entry(tuple(sides[0]), " ".join(sides[1]))


def _words(text: str) -> list[str]:
    words = ((found[1] or found[2]).strip() for found in _WORD.finditer(text))
    return list(filter(None, words))


def _bare_words(item: str, index: _Names) -> list[str]:
    """Two words are one, such as Homo sapiens, if some name has them in a row."""
    words = _words(item)
    phrase = " ".join(words)
    return [phrase] if len(words) > 1 and len(index.holding(phrase)) else words


def frequent_words(names: Sequence[str], most: int = 12) -> list[tuple[str, int]]:
    """Words that may be taxa, with how many names hold each, the most frequent first.

    They are chosen on a sample. A word for names that have none yet goes before one that
    divides a larger group, so that the phyla of Bacteria do not crowd out a few viruses.
    """
    sample = random.Random(0).sample(names, min(len(names), _SAMPLE))
    tally = Counter(word for name in sample for word in set(_NAME_WORD.findall(name[:300])))
    candidates = sorted(
        (
            word
            for word, n in tally.items()
            if 1 < n < len(sample) and not _NO_TAXON.fullmatch(word)
        ),
        key=lambda word: (-tally[word], word),
    )
    covered: set[int] = set()
    covering, dividing = [], []
    for word in candidates[:200]:
        holders = {at for at, name in enumerate(sample) if word in name}
        if len(holders - covered) > max(1, len(sample) / 100):
            covering.append(word)
            covered |= holders
        else:
            dividing.append(word)
    counts = [(word, sum(word in name for name in names)) for word in (covering + dividing)[:most]]
    return sorted(counts, key=lambda pair: (-pair[1], pair[0]))

"""Nexus, as MrBayes, BEAST, FigTree and PAUP* write it."""

import re
from collections.abc import Iterator
from itertools import pairwise
from urllib.parse import unquote

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS, MAX_VERTICES
from fitchlab.core.basics.phrases import listing
from fitchlab.core.readers import newick, nhx
from fitchlab.core.readers.annotations import read_block_tags
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.decoding import place, too_many
from fitchlab.core.readers.supports import read_supports
from fitchlab.core.trees.draft import too_large

_WORD = rf"""{newick.COMMENT}|(?:'[^']*'?)++|"[^"]*"|[^\s,;=\[]+"""
_TOKEN = re.compile(rf"{_WORD}|,")
_COMMAND = re.compile(rf"(?:[\s,=]+|{_WORD})*+;?")
_TREE_NAME = re.compile(rf"(?:[\s,]+|{_WORD})*+=?")
_TAXLABELS = re.compile(r"^[ \t]*taxlabels\b", re.IGNORECASE | re.MULTILINE)
_KEYWORD = re.compile(r"#?\w*")
# Version 1.0 gave its tree this name, and percent-encoded the inner labels.
_ENCODED_EXPORT = "tree fitchlab ="

_Names = dict[str, str]


def read_nexus(text: str, number: int) -> Chosen:
    (where, unrooted, names), count = pick(tree_statements(text), number)
    draft = newick.parse_newick(text, where)
    if unrooted:
        draft.rooted = False
    leaves = draft.leaves()
    known = set(names.values())
    missing = [
        label
        for vertex in leaves
        if (label := draft.labels[vertex]).isdigit() and label not in names and label not in known
    ]
    if missing and (names or "translate" in text[: where[0]].lower()):
        draft.notices.append(f"The file gives no name for the leaves numbered {listing(missing)}.")
    for vertex in leaves:
        draft.labels[vertex] = names.get(draft.labels[vertex], draft.labels[vertex])
    read_supports(draft, ignored_tag=nhx.length_tag(draft))
    tagged = _taxon_comments(text, where[0])
    for vertex in leaves if tagged else ():
        if comment := tagged.get(draft.labels[vertex]):
            draft.comments.setdefault(vertex, []).append(comment)
    if text.endswith(_ENCODED_EXPORT, 0, where[0]):
        for vertex in set(draft.parent[1:]):
            draft.labels[vertex] = unquote(draft.labels[vertex])
    read_block_tags(draft)
    return Chosen(draft, count)


def tree_statements(text: str) -> Iterator[tuple[newick.Range, bool, _Names]]:
    """Each tree statement, with the translation that holds for it."""
    taxa: _Names = {}
    names = taxa
    at = commands = 0
    while (at := newick.skip_filler(text, at)) < len(text):
        commands += 1
        if commands > MAX_ITEMS:
            raise too_many("Nexus commands")
        start = _end(_KEYWORD, text, at)
        keyword = text[at:start].lower()
        if keyword == "#nexus":
            at = start
        elif keyword in ("tree", "utree"):
            start = _end(_TREE_NAME, text, start)
            if text[start - 1] != "=":
                raise FitchLabError(f"At {place(text, at)}: This tree statement has no “=”.")
            if (
                not text.startswith("(", newick.skip_filler(text, start))
                and text.find(";", start) < 0
            ):
                raise FitchLabError(
                    f"At {place(text, start)}: The file is cut off before the tree."
                )
            at = newick.statement_end(text, start)
            yield (start, at), keyword == "utree", names
        else:
            at = _end(_COMMAND, text, start)
            if keyword in ("translate", "taxlabels") and text[at - 1] != ";":
                raise FitchLabError(f"At {place(text, at)}: The file is cut off among the names.")
            if keyword == "translate":
                names = _translation(text, start, at)
            elif keyword == "taxlabels":
                labels = [newick.unquoted(word) for word in _words(text, start, at) if word != ","]
                # Without a translation, a tree may give a taxon by its name or its position.
                taxa = {str(n): label for n, label in enumerate(labels, 1)}
                names = taxa = taxa | {label: label for label in labels}
            elif keyword == "begin":
                names = taxa


def _end(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _words(text: str, start: int, stop: int) -> Iterator[str]:
    for count, match in enumerate(_TOKEN.finditer(text, start, stop)):
        if count > MAX_VERTICES:
            raise too_large()
        if match[0][0] != "[":
            yield match[0].replace("\n", "")


def _taxon_comments(text: str, stop: int) -> dict[str, str]:
    """FigTree keeps the colours and tags of leaves beside their names in the taxa block."""
    start = _TAXLABELS.search(text, 0, stop)
    tokens = _TOKEN.findall(text, start.end(), _end(_COMMAND, text, start.end())) if start else []
    return {
        newick.unquoted(name): comment[1:-1]
        for name, comment in pairwise(tokens)
        if comment.startswith("[&") and not name.startswith("[")
    }


def _translation(text: str, start: int, stop: int) -> _Names:
    names = {}
    entry: list[str] = []
    for word in [*_words(text, start, stop), ","]:
        if word != ",":
            entry.append(newick.unquoted(word))
        elif entry:
            if len(entry) == 1:
                raise FitchLabError(
                    f"At {place(text, start)}: The translation gives no name for {entry[0]}."
                )
            names[entry[0]], entry = " ".join(entry[1:]), []
    return names

"""The Newick tokenizer, which also serves NHX, Nexus and the reconcilers' outputs.

Biopython's Newick and Nexus readers drop leaves, words and comments of real files without an error
(names with spaces or an apostrophe, a second comment on a vertex), and its traversals recurse.
This one is iterative and linear, and it either keeps a piece of the text or says where it stopped.
"""

import math
import re
from collections.abc import Iterator
from typing import NoReturn

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS, MAX_LEAVES, MAX_VERTICES
from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.readers.decoding import place, too_many
from fitchlab.core.trees.draft import Draft, too_large
from fitchlab.core.trees.newick import CLOSED_COMMENT

# A comment or quote that never closes takes the rest of the text: failing there instead would
# scan the rest again for every later opening.
COMMENT = rf"{CLOSED_COMMENT}|\[[^\]]*\]?"
QUOTED = r"""(?:'[^']*'?)++|"[^"]*"(?=\s*(?:[(),:;\[]|\Z))"""
_PIECE = rf"[^\s(),:;\[\]'\"][^(),:;\[\]]*|:[^(),:;\[\]]*|{COMMENT}|{QUOTED}|\"[^(),:;\[\]]*"
_TOKEN = re.compile(rf"[(),;\]]|{_PIECE}")
_STATEMENT = re.compile(rf"(?:[\s(),\]]+|{_PIECE})*+;?")
_FILLER = re.compile(rf"(?:[\s;]+|{COMMENT})*+")
_HYBRID = re.compile(r"#(?:H|LGT|R)\d+$")
_DECIMAL_POINT = re.compile(r":\s*-?\d*\.")
_DECIMAL_COMMA = re.compile(r":\d+,\d+(?:[eE][-+]?\d+)?[,);]")
_FIELD = re.compile(r"(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,3})?)?")
_MISPLACED_OPENING = re.compile(r"\((?<=[^(,]\()")
_NOT_SHAPE = bytes(set(range(256)) - set(b"(),"))
_OPEN, _COMMA = b"(,"
_SECOND_COLON = "A second “:” follows. Put a name with a colon in quotes"

Range = tuple[int, int]


def statement_end(text: str, start: int) -> int:
    """Just past the next semicolon that is in no quote or comment."""
    first = text.find(";", start)
    if first < 0 or (len(text) - first < 100 and not text[first + 1 :].strip()):
        return len(text)
    match = _STATEMENT.match(text, start)
    return match.end() if match else len(text)


def skip_filler(text: str, start: int) -> int:
    match = _FILLER.match(text, start)
    return match.end() if match else start


def statements(text: str, start: int = 0) -> Iterator[Range]:
    """The trees that follow one another from here, each with the comments in front of it."""
    while text.startswith("(", skip_filler(text, start)):
        stop = statement_end(text, skip_filler(text, start))
        yield start, stop
        start = stop


def unquoted(token: str) -> str:
    if token[0] == "'":
        return token[1:-1].replace("''", "'")
    return token[1:-1] if len(token) > 1 and token[0] == '"' == token[-1] else token.rstrip()


def parse_newick(text: str, where: Range | None = None, *, own: bool = False) -> Draft:
    """Read one tree. Labels and comments are kept as they are; line breaks mean nothing.

    A text that is FitchLab's `own` is not suspected of decimal commas.
    """
    parser = _Parser(text, *(where or (0, len(text))))
    draft = _plain_tree(parser.flat) or parser.run()
    if not own:
        parser.check_decimal_commas()
    return draft


def _plain_tree(text: str) -> Draft | None:
    """A shortcut for the commonest text: brackets, names and lengths, and nothing else.

    None if anything is unusual or wrong: `_Parser` then reads it, or says why not.
    """
    text = text.strip().removesuffix(";")
    size = text.count("(") + text.count(",") + 1
    if (
        any(mark in text for mark in "'\"[];#")
        or text.count(",") >= MAX_LEAVES
        or size > MAX_VERTICES
        or _MISPLACED_OPENING.search(text)
        or not (shape := _shape(text))
    ):
        return None
    parent, postorder = shape
    labels, lengths = [""] * size, [math.nan] * size
    pieces = text.replace("(", "").replace(")", ",").split(",")
    for vertex, piece in zip(postorder, pieces, strict=True):
        label, _, length = piece.partition(":")
        labels[vertex] = label.strip()
        if "_" in length:
            return None
        if length:
            try:
                lengths[vertex] = float(length)
            except ValueError:
                return None
    return Draft(parent, labels, lengths)


def _shape(text: str) -> tuple[list[int], list[int]] | None:
    """The parents, and the vertices in the order of their labels. None unless brackets balance.

    >>> _shape("((a,b),c)")
    ([-1, 0, 1, 1, 0], [2, 3, 1, 4, 0])
    """
    parent, postorder, vertex = [-1], [], 0
    for mark in text.encode(errors="replace").translate(None, _NOT_SHAPE):
        if mark != _OPEN:
            if not vertex:
                return None
            postorder.append(vertex)
            vertex = parent[vertex]
            if mark != _COMMA:
                continue
        parent.append(vertex)
        vertex = len(parent) - 1
    return None if vertex else (parent, [*postorder, 0])


class _Parser:
    def __init__(self, text: str, start: int, stop: int) -> None:
        self.text, self.start = text, start
        self.flat = text[start:stop].replace("\n", "")
        self.draft = Draft()
        self.comment_count = 0
        self.fields: dict[int, int] = {}  # how many follow the length
        self.first_field: re.Match[str] | None = None

    def run(self) -> Draft:
        draft = self.draft
        parent, labels, lengths, add = draft.parent, draft.labels, draft.lengths, draft.add
        vertex = add(-1)
        # What the current vertex has had so far: nothing, children, a name, a colon, a length.
        fresh, closed, named, colon, measured = range(5)
        state = fresh
        room = MAX_LEAVES + self.flat.count("*LOST")
        for match in _TOKEN.finditer(self.flat):
            token = match[0]
            first = token[0]
            if first == ":":
                if state >= colon:
                    self.further_field(vertex, match)
                    state = measured
                elif len(token) > 1 and not token[1:].isspace():
                    lengths[vertex], state = self.length(token[1:], match), measured
                else:
                    state = colon
            elif first == "(":
                if state != fresh:
                    self.fail(
                        match,
                        "This “(” follows a name or a clade. A comma or “;” is missing, or a name "
                        "with brackets needs quotes",
                    )
                vertex = add(vertex)
            elif first == ",":
                if vertex == 0:
                    self.fail(match, "Unbalanced brackets: this comma is outside all of them")
                vertex, state = add(parent[vertex]), fresh
                room -= 1
                if room == 0:
                    raise too_large()
            elif first == ")":
                if vertex:
                    vertex, state = parent[vertex], closed
                else:
                    self.surplus_bracket(match)
            elif first == ";":
                if len(parent) > 1 or state != fresh:
                    break
            elif first == "[":
                self.comment(vertex, match, before_tree=len(parent) == 1 and state == fresh)
            elif first == "]":
                self.fail(match, "Unbalanced brackets: this “]” closes no comment")
            elif state == colon:
                lengths[vertex], state = self.length(token, match), measured
            elif state > closed:
                self.fail(match, f"Unexpected text {quoted(token)}. A comma or a quote is missing")
            else:
                plain = first not in "'\"" and "#" not in token
                labels[vertex], state = token.rstrip() if plain else self.name(match), named
        if vertex:
            self.unclosed(vertex)
        if self.first_field and all(map(draft.is_leaf, self.fields)):
            self.fail(self.first_field, _SECOND_COLON)
        return draft

    def further_field(self, vertex: int, match: re.Match[str]) -> None:
        """Rich Newick has `:length:support:probability`. On leaves alone, it is a name's colon."""
        self.first_field = self.first_field or match
        count = self.fields[vertex] = self.fields.get(vertex, 0) + 1
        text = match[0][1:].strip()
        if count > 2 or not _FIELD.fullmatch(text):
            self.fail(match, _SECOND_COLON)
        if text and count == 1:
            self.draft.supports[vertex] = float(text)
        elif text:
            self.draft.add_support(vertex, "probability", float(text))

    def length(self, text: str, match: re.Match[str]) -> float:
        try:
            return float(text.replace("_", "?"))  # Python would read 1_0 as 10
        except ValueError:
            self.fail(
                match,
                f"The branch length {quoted(text.strip())} is not a number. If it is part of a "
                "name, put the name in quotes",
            )

    def name(self, match: re.Match[str]) -> str:
        token = match[0]
        if token[0] == "'":
            if token.count("'") % 2:
                self.fail(match, "This quote is never closed")
        elif hybrid := _HYBRID.search(token.rstrip()):
            self.fail(match, f"This is a network, not a tree: {hybrid[0]} marks a reticulation")
        return unquoted(token)

    def comment(self, vertex: int, match: re.Match[str], before_tree: bool) -> None:
        if not match[0].endswith("]"):
            self.fail(match, "This comment is never closed. The file may be cut off")
        self.comment_count += 1
        if self.comment_count > MAX_ITEMS:
            raise too_many("comments in a tree")
        text = match[0][1:-1]
        if before_tree and text.strip().upper() in ("&R", "&U"):
            self.draft.rooted = "R" in text.upper()
        elif not text.startswith("&&NOTUNG-"):
            self.draft.comments.setdefault(vertex, []).append(text)

    def surplus_bracket(self, match: re.Match[str]) -> None:
        at_end = self.flat[match.end() : match.end() + 100].strip() in (";", "")
        if not (at_end and any(":H=" in text for text in self.draft.comments.get(0, ()))):
            self.fail(match, "Unbalanced brackets: this “)” closes nothing")
        self.draft.notices.append("Ignored the surplus “)” that old GeneRax files end in.")

    def unclosed(self, vertex: int) -> NoReturn:
        depth = 0
        while vertex:
            vertex, depth = self.draft.parent[vertex], depth + 1
        self.fail(
            len(self.flat.rstrip()) - 1,
            f"Unbalanced brackets: the tree ends with {counted(depth, 'bracket')} still open. "
            "The file may be cut off",
        )

    def check_decimal_commas(self) -> None:
        """In `(a:0,5,b:0,25)` the digits after each comma would pass for leaves."""
        if not _DECIMAL_POINT.search(self.flat) and (first := _DECIMAL_COMMA.search(self.flat)):
            hits = [match[0] for match in _DECIMAL_COMMA.finditer(self.flat)]
            if len(hits) > 1 and 2 * len(hits) > self.flat.count(":"):
                self.fail(first, "The branch lengths have decimal commas. Newick needs points")

    def fail(self, at: re.Match[str] | int, cause: str) -> NoReturn:
        remaining, offset = at if isinstance(at, int) else at.start(), self.start
        # Count the characters again in the text with its line breaks.
        while (stop := self.text.find("\n", offset, offset + remaining + 1)) >= 0:
            remaining, offset = remaining - (stop - offset), stop + 1
        raise FitchLabError(f"At {place(self.text, offset + remaining)}: {cause}.")

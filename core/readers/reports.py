"""Trees that stand inside other text: reports, logs and the traces of a sampler."""

import re
from collections.abc import Iterator

from fitchlab.core.basics.phrases import counted, printable, quoted
from fitchlab.core.readers import newick, traces
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.nhx import read_nhx
from fitchlab.core.trees.draft import Draft

_TREERECS = re.compile(r"\s*>\s*family \d+ tree \d+")
# A tree has its line to itself, or follows words such as "Best tree:". A line that ends in a comma
# or a bracket goes on. The cells of a table do neither.
_LINE = re.compile(
    r"^ *+(?P<words>(?=[^\n(]{0,80}(?:tree|newick|topology))[^\n(\t,;]{1,120}[:=][ \t]*+)?"
    r"(?P<tree>(?:\[&[RU]\] ?)?\((?:.*[,(] *\n)*+.*)",
    re.MULTILINE | re.IGNORECASE,
)
_ENDING = re.compile(r"\)(?:[^\t,;()\[]|\[[^\]]*\]){0,200}+;\s*\Z")
_TREE_LIKE = re.compile(r"\(\(|,\s*\(|:\s*\d*\.\d+[,)]")
_SUPPORT_NAMES = re.compile(r"^Numbers in parentheses are (.+)", re.MULTILINE)


def is_report(text: str) -> bool:
    if traces.is_trace(text):  # a table of blocks can have the same first column
        return any(_TREE_LIKE.search(cell[1]) for cell in traces.TREE_CELL.finditer(text))
    return "(" in text and next(trees(text, []), None) is not None


def is_list_of_rootings(text: str) -> bool:
    """The output of RANGER-DTL's OptRoot, which has trees but no events."""
    return "number of optimal rootings" in text and " = LCA[" not in text


def read_report(text: str, number: int) -> Chosen:
    notices: list[str] = []
    (start, stop), count = pick(trees(text, notices), number)
    line, line_start = text.count("\n", 0, start), text.rfind("\n", 0, start) + 1
    # The padding keeps the line and column of an error true.
    alone = read_nhx("\n" * line + " " * (start - line_start) + text[start:stop], 1)
    draft = alone.draft
    heading = text[max(0, start - 1000) : start].strip().rpartition("\n")[2].strip()
    is_heading = heading and not heading.endswith(";") and not traces.is_trace(text)
    after = f", after {quoted(heading)}" if is_heading else ""
    draft.notices.insert(0, f"Took the tree from line {line + 1:,}{after}, and no other text.")
    draft.notices += dict.fromkeys(notices)
    if not traces.is_trace(text):
        broken = sum(
            not _is_whole(match) and bool(_TREE_LIKE.search(match["tree"]))
            for match in _LINE.finditer(text)
        )
        if broken and not _TREERECS.match(text):
            draft.notices.append(f"Skipped {counted(broken, 'line')} with only a part of a tree.")
    if legends := _SUPPORT_NAMES.findall(text, 0, start):
        _name_supports(draft, legends[-1])
    return Chosen(draft, count, alone.events)


def trees(text: str, notices: list[str]) -> Iterator[newick.Range]:
    """Where each whole tree stands. Adds to `notices` as it goes."""
    if traces.is_trace(text):
        yield from traces.trees(text, notices)
    else:
        is_sure = _TREERECS.match(text)
        for match in _LINE.finditer(text):
            if is_sure or _is_whole(match):
                yield match.span("tree")


def _is_whole(match: re.Match[str]) -> bool:
    tree = match["tree"].rstrip()
    if "," not in tree or not tree.endswith(";") or not _ENDING.search(tree[-2000:]):
        return False
    if match["words"] and not _TREE_LIKE.search(tree):
        return False
    return newick.statement_end(tree, 0) == len(tree) and "\t" not in tree and ");" not in tree[:-2]


def _name_supports(draft: Draft, legend: str) -> None:
    """IQ-TREE's report says what they are: `SH-aLRT support (%) / ultrafast bootstrap …`."""
    names = [
        printable(re.sub(r" supports?\b| \(%\)", "", part)).strip() for part in legend.split(" / ")
    ]
    if all(names) and len(set(names)) == len(names) == len(draft.named_supports):
        renamed = dict(zip(draft.named_supports, names, strict=True))
        draft.named_supports = {renamed[old]: each for old, each in draft.named_supports.items()}
        draft.support_name = renamed[draft.support_name]

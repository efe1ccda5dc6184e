"""NeXML. Biopython's reader names leaves by their ids, reorders them and invents lengths."""

import math
from collections.abc import Callable

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_VERTICES
from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.readers.choice import Chosen, require_tree
from fitchlab.core.readers.markup import Attributes, XmlReader
from fitchlab.core.readers.supports import SUPPORT_KEY, read_supports
from fitchlab.core.trees.draft import Draft, too_large

_SUBJECTS = (["tree", "node"], ["tree", "edge"])


def read_nexml(text: str, number: int) -> Chosen:
    reader = _Reader(number)
    reader.read(text)
    if reader.networks and not reader.count:
        raise FitchLabError("The file holds a network, not a tree.")
    require_tree(number, reader.count)
    draft = reader.assembled()
    read_supports(draft)
    if reader.networks:
        draft.notices.append(f"Skipped {counted(reader.networks, 'network')} in the file.")
    return Chosen(draft, reader.count)


def read_each(text: str, take: Callable[[Draft], None]) -> None:
    """Hand over every tree in one pass, without its supports."""
    _EachReader(take).read(text)


class _Reader(XmlReader):
    def __init__(self, number: int) -> None:
        super().__init__()
        self.wanted, self.count, self.networks = number, 0, 0
        self.otus: dict[str, str] = {}
        self.nodes: dict[str, tuple[str, str]] = {}  # id to label and OTU
        self.edges: dict[str, tuple[str, float]] = {}  # target to source and length
        self.marked_root = False
        self.subject = ""  # the node that is open, or the target of the open edge
        self.key = ""
        self.supports: dict[str, list[str]] = {}  # by node, as comments

    def opened(self, tag: str, attributes: Attributes) -> None:
        if max(len(self.otus), len(self.nodes), len(self.edges)) > MAX_VERTICES:
            raise too_large()
        get = attributes.get
        if tag == "otu":
            self.otus[get("id", "")] = get("label", "")
        elif tag == "tree":
            self.count += 1
        elif tag == "network":
            self.networks += 1
        elif tag == "meta":
            self.key = get("property", "").rpartition(":")[2]
            self.note_support(get("content", ""))
        elif self.count != self.wanted or self.path[-1:] != ["tree"]:
            return
        elif tag == "node":
            self.subject, label = get("id", ""), get("label", "")
            if label == self.subject and (get("otu") or label.isdigit()):
                label = ""
            self.nodes[get("id", "")] = (label, get("otu", ""))
            self.marked_root |= get("root", "").lower() in ("true", "1")
        elif tag == "edge":
            if get("target", "") in self.edges:
                self.fail(f"This is a network, not a tree: {get('target')} has two parents")
            self.subject = get("target", "")
            self.edges[self.subject] = (get("source", ""), self.number(get("length")))

    def closed(self, tag: str, text: str) -> None:
        if tag == "meta":
            self.note_support(text.strip())

    def note_support(self, value: str) -> None:
        is_wanted = self.count == self.wanted and self.path[-2:] in _SUBJECTS
        if value and is_wanted and SUPPORT_KEY.fullmatch(self.key):
            self.supports.setdefault(self.subject, []).append(f'&{self.key}="{value}"')

    def assembled(self) -> Draft:
        children: dict[str, list[str]] = {}
        for target, (source, _) in self.edges.items():
            for end in (source, target):
                if end not in self.nodes:
                    raise FitchLabError(f"An edge names the node {quoted(end)}, which is missing.")
            children.setdefault(source, []).append(target)
        roots = [node for node in self.nodes if node not in self.edges]
        draft = Draft(rooted=True if self.marked_root else None)
        stack = [(root, -1) for root in roots[:1]]
        while stack:
            node, parent = stack.pop()
            label, otu = self.nodes[node]
            name = label if node in children else self.otus.get(otu) or label or otu
            vertex = draft.add(parent, name, self.edges.get(node, ("", math.nan))[1])
            if node in self.supports:
                draft.comments[vertex] = self.supports[node]
            stack.extend((child, vertex) for child in reversed(children.get(node, ())))
        if not roots or len(draft.parent) < len(self.nodes):
            raise FitchLabError("The edges of this NeXML tree do not join its nodes into one tree.")
        return draft


class _EachReader(_Reader):
    def __init__(self, take: Callable[[Draft], None]) -> None:
        super().__init__(1)
        self.take = take

    def closed(self, tag: str, text: str) -> None:
        super().closed(tag, text)
        if tag == "tree":
            self.take(self.assembled())
            self.nodes, self.edges, self.supports, self.marked_root = {}, {}, {}, False
            self.wanted += 1

"""Lessons: plain text files of steps. docs/teaching.md describes the format."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import printable, quoted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Source, open_tree
from fitchlab.core.teaching import lesson_events
from fitchlab.core.teaching.facts import MODES, Fact, one_of, parse_fact, split_words
from fitchlab.core.theory.explanations import Explanation, explain_edge, explain_pair
from fitchlab.core.trees.tree import Tree

MAX_LESSON_CHARACTERS = 100_000
_KEYS = ("tree", "block", "mode", "active", "refinements", "goal", "ask", "then")
# Sentences may start with these words, so they are settings only in lower case and outside a
# paragraph.
_EVENT_KEYS = ("species", "transfer", "duplication", "taxon")
_SETTING = re.compile(r"([A-Za-z]+)\s*:(?!//)\s*(.*)")


@dataclass(frozen=True)
class Question:
    """The class of an edge, or else of the arc between two blocks of the step's partition."""

    edge: int | None = None
    arc: tuple[int, int] = (0, 0)

    def answer(self, document: Document) -> Explanation:
        if self.edge is not None:
            return explain_edge(document.analysis, self.edge)
        return explain_pair(document.analysis, *self.arc)


def edge_numbers(questions: Iterable[Question]) -> dict[int, int]:
    return {each.edge: number for number, each in enumerate(questions, 1) if each.edge}


@dataclass(frozen=True)
class Step:
    title: str
    paragraphs: tuple[str, ...]
    document: Document
    mode: str
    active: int
    goals: tuple[Fact, ...]
    questions: tuple[Question, ...]
    then: str

    @property
    def has_species_tree(self) -> bool:
        record = self.document.tree.reconciliation
        return bool(record and record.species)

    @property
    def subjects(self) -> list[str]:
        """What each question is called: by the number on its edge, or by its blocks' letters."""
        blocks, numbers = self.document.used_blocks, edge_numbers(self.questions)
        return [
            f"Edge {numbers[each.edge]}"
            if each.edge
            else " → ".join(blocks[at].letter for at in each.arc)
            for each in self.questions
        ]


@dataclass(frozen=True)
class Lesson:
    title: str
    summary: str
    steps: tuple[Step, ...]


@dataclass
class _Section:
    """A heading with what follows it. Each setting comes with its line number."""

    line: int
    title: str
    prose: list[str] = field(default_factory=list)
    settings: dict[str, list[tuple[int, str]]] = field(default_factory=dict)

    def paragraphs(self) -> tuple[str, ...]:
        return tuple(
            filter(None, (" ".join(p.split()) for p in "\n".join(self.prose).split("\n\n")))
        )

    def each(self, key: str) -> list[tuple[int, str]]:
        return self.settings.get(key, [])


@contextmanager
def _at(line: int) -> Iterator[None]:
    try:
        yield
    except FitchLabError as error:
        raise FitchLabError(f"Line {line} of the lesson: {error}") from error


@lru_cache(maxsize=32)
def parse_lesson(text: str) -> Lesson:
    if len(text) > MAX_LESSON_CHARACTERS:
        raise FitchLabError(f"A lesson may have up to {MAX_LESSON_CHARACTERS:,} characters.")
    head, *sections = _sections(text)
    if not head.title or not sections:
        raise FitchLabError(
            "A lesson starts with “# Its title” and has steps that start with “## ”."
        )
    steps: list[Step] = []
    for section in sections:
        steps.append(_step(section, steps[-1].document if steps else None))
    return Lesson(head.title, " ".join(head.paragraphs()), tuple(steps))


def _sections(text: str) -> list[_Section]:
    sections = [_Section(1, "")]
    for number, raw in enumerate(text.split("\n"), 1):
        line = printable(raw).strip()
        setting = _SETTING.fullmatch(line) if len(sections) > 1 else None
        if line.startswith("##"):
            sections.append(_Section(number, line.lstrip("#").strip()))
        elif line.startswith("#") and not sections[0].title:
            sections[0].title = line.lstrip("#").strip()
        elif setting and setting[1].lower() in _KEYS:
            sections[-1].settings.setdefault(setting[1].lower(), []).append((number, setting[2]))
        elif setting and setting[1].islower() and not (sections[-1].prose or [""])[-1]:
            with _at(number):
                key = one_of(setting[1], _KEYS + _EVENT_KEYS)
            sections[-1].settings.setdefault(key, []).append((number, setting[2]))
        else:
            sections[-1].prose.append(line)
    return sections


def _members(section: _Section, key: str, plural: str, tree: Tree) -> dict[str, str]:
    """The name of the block or taxon of each gene that has one."""
    found: dict[str, str] = {}
    for line, text in section.each(key):
        with _at(line):
            name, *genes = split_words(text) or [""]
            if not name or not genes:
                raise FitchLabError(f"Write a {key} as “{key}: NAME GENE GENE …”.")
            for gene in genes:
                tree.rank_of(gene)
                if found.setdefault(gene, name) != name:
                    raise FitchLabError(f"{quoted(gene)} is in two {plural}.")
    return found


def _setup(section: _Section, previous: Document | None) -> Document:
    """A step without a tree starts from the tree, and by default the blocks, of the one before."""
    document = previous
    for line, newick in section.each("tree"):
        with _at(line):
            document = open_tree(
                Source(newick if newick.startswith("[") else f"[&R]{newick}")
            ).document
    if document is None:
        raise FitchLabError(f"Line {section.line} of the lesson: The first step needs a “tree:”.")
    if blocks := _members(section, "block", "blocks", document.tree):
        document = document.with_blocks(blocks)
    if taxa := _members(section, "taxon", "taxa", document.tree):
        document = lesson_events.with_taxa(document, taxa)
    for key, with_setting in (
        ("species", lesson_events.with_species),
        ("transfer", lesson_events.with_transfer),
        ("duplication", lesson_events.with_duplication),
    ):
        for line, text in section.each(key):
            with _at(line):
                document = with_setting(document, text)
    for line, text in section.each("refinements"):
        with _at(line):
            document = document.with_options(refinements=one_of(text, ("yes", "no")) == "yes")
    return document.changed(title=section.title)


def _step(section: _Section, previous: Document | None) -> Step:
    document = _setup(section, previous)
    ids = {block.name: block.id for block in document.work.blocks}
    mode, active = "paint", document.work.blocks[1].id
    goals, questions = [], []
    for key, entries in section.settings.items():
        for line, text in entries:
            with _at(line):
                if key == "mode":
                    mode = one_of(text, MODES)
                elif key == "active":
                    if text.strip('"') not in ids:
                        raise FitchLabError(f"This step has no block {quoted(text)}.")
                    active = ids[text.strip('"')]
                elif key == "goal":
                    goals.append(parse_fact(text, document.tree))
                elif key == "ask":
                    questions.append(_question(text, document))
    if goals and questions:
        raise FitchLabError(
            f"Line {section.line} of the lesson: A step has goals or questions, not both."
        )
    then = " ".join(text for _, text in section.each("then"))
    return Step(
        section.title,
        section.paragraphs(),
        document,
        mode,
        active,
        tuple(goals),
        tuple(questions),
        then,
    )


def _question(text: str, document: Document) -> Question:
    kind, *names = split_words(text) or [""]
    document.analysis.require_scenario()
    if kind.lower() == "edge" and names:
        return Question(edge=document.drawn.edge_above(*names))
    if kind.lower() == "arc" and len(set(names)) == len(names) == 2:
        if missing := [name for name in names if name not in document.partition.names]:
            raise FitchLabError(
                f"This step starts with no gene in a block named {quoted(missing[0])}. Give its "
                "blocks in “block:” lines."
            )
        source, target = map(document.partition.index, names)
        return Question(arc=(source, target))
    raise FitchLabError("Ask about “edge GENE”, “edge GENE GENE” or “arc BLOCK BLOCK”.")

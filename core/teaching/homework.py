"""Homework: a lesson that is put together from questions, each the text of one step."""

from collections.abc import Sequence

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import printable, quoted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.newick_text import newick_text
from fitchlab.core.drawing.layouts.folding import ALL_ROWS_UP_TO
from fitchlab.core.teaching.lessons import Question, parse_lesson
from fitchlab.core.teaching.practice import exercise
from fitchlab.core.trees.tree import Tree

FOR_PRACTICE = (
    "This is for practice, not for exams: students can look up the answers and change their files."
)
MOST_ASKED = 12


def homework_text(title: str, questions: Sequence[str]) -> str:
    if not questions:
        raise FitchLabError("Add a question to the homework first.")
    heading = printable(title).lstrip("# ").strip() or "Homework"
    steps = (f"\n## Question {number}\n{text}" for number, text in enumerate(questions, 1))
    text = f"# {heading}\n{''.join(steps)}"
    parse_lesson(text)
    return text


def generated_question(level: int, seed: int) -> str:
    return exercise(level, seed).split("\n", 2)[2]


def _words(*names: str) -> str:
    if unfit := next((name for name in names if '"' in name), None):
        raise FitchLabError(f'A lesson cannot hold the " in {quoted(unfit)}. Rename that first.')
    return " ".join(name if name.isalnum() else f'"{name}"' for name in names)


def _tree_line(tree: Tree) -> str:
    """A lesson's tree is read like any file, in which some names have a meaning of their own."""
    line = f"tree: [&R]{newick_text(tree)}"
    read = parse_lesson(homework_text("", [line])).steps[0].document.tree
    if unfit := next((name for name in tree.leaves if name not in read.rank), None):
        raise FitchLabError(f"A lesson cannot hold the name {quoted(unfit)}. Rename that first.")
    return line


def question_text(document: Document, asked: Sequence[Question]) -> str:
    """The tree as drawn, with its blocks. It holds no verdict."""
    tree, partition, analysis = document.drawn, document.partition, document.analysis
    if not 0 < len(asked) <= MOST_ASKED:
        raise FitchLabError(f"Click from 1 to {MOST_ASKED} edges or arcs to ask about.")
    if len(tree.leaves) > ALL_ROWS_UP_TO:
        raise FitchLabError(f"The tree of a question may have up to {ALL_ROWS_UP_TO} genes.")
    if document.pins and not analysis.refinements:
        raise FitchLabError(
            "A question has no pins, and these may change its answers. Remove them."
        )
    if not partition.names:  # a step without blocks would have all its genes in one
        raise FitchLabError("A question needs genes in a block. Paint some first.")
    analysis.require_scenario()
    subjects = dict.fromkeys("the numbered edges" if each.edge else "the arcs" for each in asked)
    lines = [
        f"Classify {' and '.join(subjects)}{' over all refinements' * analysis.refinements}.",
        _tree_line(tree),
        f"refinements: {'yes' if analysis.refinements else 'no'}",
    ]
    for block, name in enumerate(partition.names):
        lines.append(f"block: {_words(name, *(tree.leaves[r] for r in partition.members(block)))}")
    for each in asked:
        names = tree.above(each.edge) if each.edge else [partition.names[at] for at in each.arc]
        lines.append(f"ask: {'edge' if each.edge else 'arc'} {_words(*names)}")
    text = "\n".join(lines) + "\n"
    homework_text("", [text])  # whatever a lesson cannot hold is refused now, and not in class
    return text


def _setup(question: str) -> set[str]:
    settings = ("tree:", "refinements:", "block:")
    return {line for line in question.splitlines() if line.startswith(settings)}


def giveaway(earlier: Sequence[str], question: str) -> str:
    """A warning if checking an earlier question draws the verdicts that this one asks for."""
    for number, other in enumerate(earlier, 1):
        if _setup(other) == _setup(question):
            return (
                f"Students who check question {number} see all verdicts of this tree, and so these "
                "answers too. Ask it all in one question, or change the tree or its blocks."
            )
    return ""

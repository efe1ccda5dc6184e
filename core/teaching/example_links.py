"""Links that name an example, and so are short enough to scan from the back of a room."""

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.teaching.bundled import examples

EXAMPLE_PREFIX = "#example="
# The names are in links that were handed out. A title may change; its name may not.
_TITLES = {
    "resistance": "A resistance gene on the move",
    "cellulase": "A cellulase and its taxonomy",
    "conflict": "Blocks that cannot fit",
    "star": "A star",
    "essential": "One essential edge",
    "sisters": "Two sisters",
    "polytomy": "A direction despite a polytomy",
    "nested": "A transfer within a transfer",
    "both-ways": "Arcs both ways",
    "choices": "Two choices that multiply",
    "unknown": "A gene of unknown block",
    "support": "Weak support",
    "root": "The root decides",
}


def _by_fragment() -> dict[str, Document]:
    titled = {example.work.title: example for example in examples()}
    return {EXAMPLE_PREFIX + name: titled[title] for name, title in _TITLES.items()}


def write_example_link(document: Document) -> str | None:
    """The fragment, or None if the document differs in any way from every example."""
    for fragment, example in _by_fragment().items():
        if (example.data.key, example.work) == (document.data.key, document.work):
            return fragment
    return None


def read_example_link(fragment: str) -> Document:
    example = _by_fragment().get(fragment)
    if example is None:
        raise FitchLabError(
            "The link names no example of this FitchLab. It is mistyped, or from a newer one."
        )
    return example

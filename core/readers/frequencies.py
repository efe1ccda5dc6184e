"""How often each transfer occurs among the reconciliations of the same genes in one file."""

import hashlib
import threading
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
from cachetools import LRUCache, cached

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.readers.events import Reconciled, on_edges
from fitchlab.core.trees.reconciliation import Clade, Reconciliation, SampledTransfer

# A few seconds of counting. It is no limit on time, so that a file always gives the same numbers.
MOST_VERTICES = 300_000
_COST_OF_A_TREE = 30  # in vertices
_GENES_PER_VERTEX = 50  # listing so many genes below a transfer costs as much as a vertex
_CACHED_FILES = 4

Samples = Callable[[], Iterable[Reconciled]]


@dataclass
class _Family:
    """A set of genes is the bytes of their ascending positions among the sorted names."""

    samples: int = 0
    has_repeated_names: bool = False
    counts: Counter[bytes] = field(default_factory=Counter)
    pairs: dict[bytes, Counter[tuple[str, str]]] = field(default_factory=dict)


@dataclass
class _Tally:
    families: dict[tuple[str, ...], _Family] = field(default_factory=dict)
    trees: int = 0
    problem: str = ""


def with_samples(
    record: Reconciliation, text: str, samples: Samples, count: int
) -> tuple[Reconciliation, list[str]]:
    """The record with its frequencies, and notices. The text holds `count` trees."""
    tally = _cached_tally(text, samples)
    notices = []
    if tally.trees < count:
        cause = tally.problem or "Counting all would take too long."
        notices.append(
            f"Only the first {tally.trees:,} of the {count:,} trees were counted for the "
            f"frequencies of transfers. {cause}"
        )
    family = tally.families.get(tuple(sorted(record.genes)))
    if family is None or family.samples < 2:
        return record, notices
    if family.has_repeated_names:
        cause = "leaves that share a name cannot be matched between the samples"
        return record, [*notices, f"The transfers have no frequencies, because {cause}."]
    if family.samples < tally.trees:
        notices.append(
            f"The frequencies of transfers are over the {family.samples:,} trees with just these "
            "genes."
        )
    position = _sorting(record.genes)
    sampled = [
        _sampled(_runs(position[np.frombuffer(genes, np.int32)]), times, family.pairs[genes])
        for genes, times in family.counts.most_common()
    ]
    return record.model_copy(update={"samples": family.samples, "sampled": tuple(sampled)}), notices


def _digest(text: str, _samples: Samples) -> bytes:
    return hashlib.sha256(text.encode(errors="surrogatepass")).digest()


@cached(LRUCache(_CACHED_FILES), key=_digest, lock=threading.Lock())
def _cached_tally(_text: str, samples: Samples) -> _Tally:
    """Each step through the samples reads the file again."""
    tally, work = _Tally(), 0
    try:
        for sample in samples():
            work += _add(tally, sample)
            if work > MOST_VERTICES:
                break
    except FitchLabError as error:
        tally.problem = f"The next cannot be read. {error}"
    return tally


def _add(tally: _Tally, sample: Reconciled) -> int:
    """Count one tree, and return the work that it took."""
    draft, events = sample
    tree, becomes = draft.finish_with_map()
    family = tally.families.setdefault(tuple(sorted(tree.leaves)), _Family())
    tally.trees += 1
    family.samples += 1
    family.has_repeated_names |= not set(draft.labels).issuperset(tree.leaves)
    position = np.argsort(_sorting(tree.leaves)).astype(np.int32)
    pairs: dict[int, list[tuple[str, str]]] = {}
    for edge, donor, recipient in on_edges(events, becomes):
        pairs.setdefault(edge, []).append((donor, recipient))
    listed = 0
    for edge, named in pairs.items():
        first, last = tree.span(edge)
        genes = np.sort(position[first : last + 1]).tobytes()
        family.counts[genes] += 1
        family.pairs.setdefault(genes, Counter()).update(list(dict.fromkeys(named)))
        listed += last - first + 1
    return _COST_OF_A_TREE + len(draft.parent) + listed // _GENES_PER_VERTEX


def _sorting(genes: tuple[str, ...]) -> Ints:
    return np.array(sorted(range(len(genes)), key=genes.__getitem__))


def _runs(positions: Ints) -> Clade:
    """4, 0, 1, 5 give (0, 1) and (4, 5)."""
    positions = np.sort(positions)
    gaps = np.diff(positions) > 1
    firsts, lasts = positions[np.append(True, gaps)], positions[np.append(gaps, True)]
    return tuple(zip(firsts.tolist(), lasts.tolist(), strict=True))


def _sampled(clade: Clade, count: int, pairs: Counter[tuple[str, str]]) -> SampledTransfer:
    ((donor, recipient), most), *others = pairs.most_common(2)
    return SampledTransfer(
        clade=clade,
        donor=donor or None,
        recipient=recipient or None,
        count=count,
        pair_count=most,
        is_pair_tied=any(times == most for _, times in others),
    )

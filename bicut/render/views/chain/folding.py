"""Which sets get a line between two columns. A long chain is folded around those that matter."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from bicut.story.frame import Region


@dataclass(frozen=True)
class Border:
    """A set that is everything to the left of a line: a member, a region of the frame, or both."""

    nodes: frozenset[str]
    member: Region | None
    region: Region | None


@dataclass(frozen=True)
class Folding:
    borders: list[Border]  # from small to large
    folded: list[int]  # for each column, how many members have their line inside it
    crossing: list[Region]  # the regions that no line can bound, from small to large


def fold(chain: Sequence[Region], regions: Sequence[Region], most: int, fewer: int) -> Folding:
    """Keep all lines if they are at most `most`, or else `fewer`.

    The lines of `regions`, and of members that they cross, always stay.
    """
    members = {frozenset(member.nodes): member for member in chain}
    lit: dict[frozenset[str], Region] = {}
    crossing, crossed = [], []
    for region in sorted(regions, key=lambda region: frozenset(region.nodes) not in members):
        nodes = frozenset(region.nodes)
        other = next((one for one in (*lit, *members) if not (one <= nodes or nodes <= one)), None)
        if other is None:
            lit.setdefault(nodes, region)
        else:
            crossing.append(region)
            crossed.append(other)
    ordered = sorted({*members, *lit}, key=len)
    kept = (
        range(len(ordered)) if len(ordered) <= most else _kept(ordered, [*lit, *crossed], [*members], fewer)
    )
    return Folding(
        [Border(ordered[at], members.get(ordered[at]), lit.get(ordered[at])) for at in kept],
        [right - left - 1 for left, right in pairwise([-1, *kept, len(ordered)])],
        sorted(crossing, key=lambda region: len(region.nodes)),
    )


def _kept(
    ordered: list[frozenset[str]], needed: list[frozenset[str]], members: list[frozenset[str]], most: int
) -> list[int]:
    """After those needed come the cheapest member, the newest, the neighbours, and the two ends."""
    sizes = [len(nodes) for nodes in ordered]
    must, joined = ([bisect_left(sizes, len(nodes)) for nodes in sets] for sets in (needed, members))
    beside = [at + side for at in must for side in (-1, 1) if 0 <= at + side < len(sizes)]
    wanted = dict.fromkeys([*must, *joined[:1], *joined[-1:], *beside, 0, len(sizes) - 1, *joined])
    return sorted(list(wanted)[: max(most, len({*must}))])

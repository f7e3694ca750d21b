"""Operations on sets for compiled code, which cannot allocate. Each writes into its first argument."""

from bicut.flow.jit import Mask, inner


@inner
def assign(target: Mask, p: Mask) -> None:
    for node in range(len(target)):
        target[node] = p[node]


@inner
def union(target: Mask, p: Mask, q: Mask) -> None:
    for node in range(len(target)):
        target[node] = p[node] | q[node]


@inner
def intersection(target: Mask, p: Mask, q: Mask) -> None:
    for node in range(len(target)):
        target[node] = p[node] & q[node]


@inner
def difference(target: Mask, p: Mask, q: Mask) -> None:
    for node in range(len(target)):
        target[node] = p[node] > q[node]

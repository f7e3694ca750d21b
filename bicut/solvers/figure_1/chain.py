"""The chain 𝒞 and the other sets of Fig. 1: its workspace, which afterwards is its record."""

from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, Mask, record
from bicut.flow.network import Network
from bicut.graph.errors import BicutError

# Members are numbered in the order of joining, after two sets that stand at the ends of every chain.
EMPTY, EVERYTHING, FIRST_MEMBER = range(3)
NONE = -1
_MOST_CELLS = 1 << 28  # members times nodes: room for any chain on 16,000 nodes


class Summary:
    length: int  # of 𝒞
    crossed: int  # the member X that Z crosses, or NONE
    z_value: int  # d_in(Z)
    pair_value: int  # Step 3's β(A, B)
    pair_a: int  # the members that are its A and B
    pair_b: int
    out_of_room: int


class Chain(NamedTuple):
    tails: Ints
    heads: Ints
    core: Mask  # every set holds the core, and lies in the hull
    hull: Mask
    members: Mask
    values: Ints  # by member: its d_in
    above: Ints  # by member: the next larger one, from EMPTY up to EVERYTHING
    y_sets: Mask  # by member: the cheapest set strictly between it and the next
    y_values: Ints
    z: Mask
    uncrossed_a: Mask  # Step 4's four pairs
    uncrossed_b: Mask
    uncrossed_values: Ints
    a: Mask  # the answer
    b: Mask
    summary: Summary
    scratch: Ints
    z_sets: Mask  # by member, if it has rows: Z in the round after that member joined
    z_crosses: Ints  # the member that this Z crosses


def new_chain(network: Network, keep_rounds: bool = False) -> Chain:
    size = network.size
    rows = min(size, _MOST_CELLS // size) + FIRST_MEMBER
    members = np.zeros((rows, size), np.bool_)
    members[EVERYTHING] = True
    return Chain(
        network.tails,
        network.heads,
        core=np.zeros(size, np.bool_),
        hull=np.zeros(size, np.bool_),
        members=members,
        values=np.zeros(rows, np.int64),
        above=np.zeros(rows, np.int64),
        y_sets=np.zeros((rows, size), np.bool_),
        y_values=np.zeros(rows, np.int64),
        z=np.zeros(size, np.bool_),
        uncrossed_a=np.zeros((4, size), np.bool_),
        uncrossed_b=np.zeros((4, size), np.bool_),
        uncrossed_values=np.zeros(4, np.int64),
        a=np.zeros(size, np.bool_),
        b=np.zeros(size, np.bool_),
        summary=record(Summary),
        scratch=np.zeros((2, size + FIRST_MEMBER), np.int64),
        z_sets=np.zeros((rows if keep_rounds else 0, size), np.bool_),
        z_crosses=np.zeros(rows, np.int64),
    )


def require_room(chain: Chain) -> None:
    if chain.summary.out_of_room:
        raise BicutError("Fig. 1's chain has too many members to keep for a graph of this size.")

"""The cheapest way to give each node a cell, by eliminating the nodes in the order of a Tree.

A cell is two bits: in A, and in B. A node's table has a row for each choice of cells in its scope. The row
holds the least cost of the node, its descendants and their arcs, in four cases. A case is two bits too:
whether one of those nodes must be an X that counts, and whether one must be such a Y.
"""

from typing import NamedTuple

from bicut.flow.jit import Ints, Mask, compiled, int64, unsigned
from bicut.flow.ordering import Tree

W, X, Y, Z = range(4)
FORBIDDEN = 1 << 61  # above any pair's σ, and three of them still fit in 64 bits


class Costs(NamedTuple):
    """What a choice of cells costs. Nodes have the Tree's numbers."""

    along: Ints  # by entry of the scopes: the weight from the node to that neighbour
    against: Ints
    price: Ints  # how often an arc is paid for, by the cells of its tail and its head
    own: Ints  # by cell and node. The root must be in W.
    counts: Mask  # the nodes that can be the X and the Y that are asked for


@compiled
def fill_tables(tree: Tree, costs: Costs, limit: int, table: Ints, at: Ints, stop: Ints) -> None:
    """Fill the rows, with no entry above `limit`. The root's is the last. O(Order.work)."""
    first, start, steps, price = tree.first, tree.start, tree.steps, costs.price
    for node in range(unsigned(len(first) - 1)):
        # At first a row holds the cost of the node's own arcs, for each of its four cells.
        top, rows = 4 * unsigned(start[node]), int64(1)
        for cell in range(4):
            table[top + cell] = costs.own[cell, node]
        for entry in range(unsigned(first[node]), first[node + 1]):
            along, against = costs.along[entry], costs.against[entry]
            for other in range(3, -1, -1):
                in_w = price[W, other] * along + price[other, W] * against
                in_x = price[X, other] * along + price[other, X] * against
                in_y = price[Y, other] * along + price[other, Y] * against
                in_z = price[Z, other] * along + price[other, Z] * against
                for row in range(rows):
                    old, new = top + 4 * row, top + 4 * unsigned(row + other * rows)
                    table[new], table[new + 1] = table[old] + in_w, table[old + 1] + in_x
                    table[new + 2], table[new + 3] = table[old + 2] + in_y, table[old + 3] + in_z
            rows *= 4

        eldest, end, counts = unsigned(tree.first_child[node]), tree.first_child[node + 1], costs.counts[node]
        for child in range(eldest, end):
            at[child] = start[tree.children[child]]
        for row in range(rows):
            if stop[0]:
                return
            here = top + 4 * row
            least = least_x = least_y = least_both = limit
            for cell in range(4):
                free, both, child = table[here + cell], limit, int64(eldest)
                x, y = free if counts & (cell == X) else limit, free if counts & (cell == Y) else limit
                while child < end and free < limit:
                    there = 4 * (unsigned(at[unsigned(child)]) + cell)
                    more, more_x, more_y = table[there], table[there + 1], table[there + 2]
                    both = min(min(both + more, free + table[there + 3]), min(x + more_y, y + more_x))
                    x, y = min(x + more, free + more_x), min(y + more, free + more_y)
                    free += more
                    child += 1
                least, least_x = min(least, free), min(least_x, x)
                least_y, least_both = min(least_y, y), min(least_both, both)
            table[here], table[here + X] = least, least_x
            table[here + Y], table[here + (X | Y)] = least_y, least_both
            digit = 0
            while row >> 2 * digit & 3 == 3:
                digit += 1
            for child in range(eldest, end):
                at[child] += steps[child, unsigned(digit)]


@compiled
def choose_cells(
    tree: Tree, costs: Costs, limit: int, table: Ints, sums: Ints, cases: Ints, cells: Ints
) -> None:
    """Go back down the filled tables. `cases` must hold the root's, whose entry must be below `limit`."""
    first, scope, price = tree.first, tree.scope, costs.price
    rows = sums[4]
    rows[len(first) - 2] = tree.start[len(first) - 2]
    for node in range(len(first) - 2, -1, -1):
        eldest, end, case = tree.first_child[node], tree.first_child[node + 1], cases[node]
        for cell in range(4):
            # sums[·, child] is the cost, in each case, of the node and the children before that one.
            cells[node], cost = cell, costs.own[cell, node]
            for entry in range(first[node], first[node + 1]):
                other = cells[scope[entry]]
                cost += price[cell, other] * costs.along[entry] + price[other, cell] * costs.against[entry]
            for whole in range(4):
                met = whole == 0 or (whole == cell != Z and costs.counts[node])
                sums[whole, eldest] = min(cost, limit) if met else limit
            for child in range(eldest, end):
                below, row = tree.children[child], 0
                for entry in range(first[below + 1] - 1, first[below] - 1, -1):
                    row = 4 * row + cells[scope[entry]]
                rows[below] = row = tree.start[below] + row
                for whole in range(4):
                    least = limit
                    for part in range(4):
                        if part & whole == part:
                            least = min(least, sums[whole ^ part, child] + table[4 * row + part])
                    sums[whole, child + 1] = least
            if sums[case, end] == table[4 * rows[node] + case]:
                break
        for child in range(end - 1, eldest - 1, -1):
            below, part = tree.children[child], 0
            while (
                part & case != part
                or sums[case ^ part, child] + table[4 * rows[below] + part] != sums[case, child + 1]
            ):
                part += 1
            cases[below] = part
            case ^= part

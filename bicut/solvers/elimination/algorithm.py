"""Eliminating nodes, where that is cheaper than what the caller would do next.

Work is counted in rows of the tables, and is known before they are made. So the choice is the same on every
machine. The first four functions give the price of the other methods in that unit.
"""

from bicut.flow.jit import Ints
from bicut.flow.network import Network
from bicut.solvers.elimination.hubs import Offer, branch_on_hubs
from bicut.solvers.elimination.workspace import BETA, Tables, Wanted
from bicut.solvers.search import Search

SCANS_A_ROW = 4  # of arcs by a flow, which take as long
_FEW_FLOWS = 250  # by arc
_SMALL = 64  # nodes


def at_once(network: Network) -> int:
    """A few flows. On a small graph those go first all the same, so that ties fall as the stories tell."""
    arcs = len(network.weights)
    return _FEW_FLOWS * arcs if network.size > _SMALL and arcs < 5 * network.size else 0


def a_few_packings(network: Network) -> int:
    """A branch, or a circulation."""
    return 300_000 + _FEW_FLOWS * len(network.weights)


def briefly(network: Network) -> int:
    """Flows that have run out of patience, as they do around hubs."""
    return 2_000_000 + 1500 * len(network.weights)


def at_length(network: Network) -> int:
    """A long list of cheap sets."""
    return 100_000_000 + 20_000 * len(network.weights)


def settle_by_tables(search: Search, wanted: Wanted, work: int) -> bool:
    """Return whether the search is settled, after at most `work`."""
    if not search.settled and eliminate(search, search.network, wanted, work, search.value, search.offer):
        search.prove(search.value)
    return search.settled


def eliminate(
    search: Search, network: Network, wanted: Wanted, work: int, limit: int, offer: Offer, price: Ints = BETA
) -> bool:
    """Offer the cheapest pair, if it is below `limit`. Return False if `work` was too little to be sure."""
    if not work:
        return False
    order, few_flows = network.elimination_order, _FEW_FLOWS * len(network.weights)
    is_wide = work > few_flows and not order.within(few_flows)
    if is_wide and branch_on_hubs(search, network, wanted, work, limit, offer, price):
        return True
    if not order.within(work):
        return False
    tables = Tables(search, network, wanted, price)
    if tables.least(limit) < limit:
        offer(*tables.pair())
    return True

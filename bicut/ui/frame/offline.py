"""Keeping Streamlit from asking a web service for this machine's public address."""

import warnings

from streamlit import net_util

from bicut.ui.frame import network


def forbid_address_lookup() -> None:
    """Streamlit asks when it prints its addresses, and when a page of another origin connects."""
    # For the local address it would ask for the route to a public name server.
    net_util.get_internal_ip = lambda: next(iter(network.own_addresses()), None)
    if not hasattr(net_util, "get_external_ip"):
        warnings.warn(
            "This release of Streamlit may look up this machine's public address, and bicut cannot stop it. "
            "Install the release that constraints.txt names.",
            stacklevel=2,
        )
        return
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]

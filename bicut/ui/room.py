"""QR codes that open what a lecturer presents. room.js asks for them and shows them."""

from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import segno
import streamlit as st

from bicut.graph.errors import BicutError
from bicut.ui.frame import network, state

MOST_CHARACTERS = 271  # 57 modules a side; a finer code is hard to scan across a room


def invitation(request: dict[str, str], steps: int) -> dict[str, Any]:
    """Return a code for each step, so that stepping needs no server, or else the reason why there is none.

    The request has the browser's `address`, and the `origin` that the lecturer chose, if any.
    With no steps there is one code, which names none.
    """
    page = urlsplit(request["address"])
    try:
        origins = network.origins_for_others(
            f"{page.scheme}://{page.netloc}",
            st.get_option("server.address") or "",
            st.get_option("server.port"),
        )
        origin = request["origin"] if request["origin"] in origins else origins[0]
        # The server holds the graph, so that the link is as short for a large one as for a small one.
        link = f"{origin}{page.path}?{urlencode({**dict(parse_qsl(page.query)), 'g': state.snapshot()})}"
        links = [f"{link}&step={step}" for step in range(1, steps + 1)] or [link]
        if len(links[-1]) > MOST_CHARACTERS:
            raise BicutError(
                "The app's address is too long for a code that phones can scan. "
                "Leave presenter mode, and send the link from Share."
            )
    except BicutError as problem:
        return {"request": request, "problem": str(problem)}
    codes = [{"link": link, "rows": _rows(link)} for link in links]
    return {"request": request, "origins": origins, "origin": origin, "codes": codes}


@lru_cache(maxsize=1024)
def _rows(link: str) -> list[str]:
    """Return the code's rows, with 1 for a dark module."""
    return ["".join(map(str, row)) for row in segno.make_qr(link, error="l").matrix]

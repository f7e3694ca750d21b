"""`bicut app`: Streamlit in this process, on the app that was installed with the package."""

import os
import re
import socket
from contextlib import suppress

from streamlit.web import cli

from bicut.examples.samples import app_folder
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.render.geometry.placement import placed
from bicut.solvers.search import thread_count
from bicut.ui.frame import network, state


def launch(
    document: GraphDocument | None, host: str, port: int | None, headless: bool, base_path: str = ""
) -> None:
    """Serve until Ctrl-C. With no port, take 8501 or the next that is free."""
    base_path = _checked_path(base_path)
    _check_address(host, port or 0)
    state.opening_graph = placed(document) if document else None
    # One visitor's sweep must leave a core for everybody's pages.
    os.environ.setdefault("BICUT_THREADS", str(max(1, thread_count() - 1)))
    # Other settings come from the .streamlit folder beside app.py. These must beat a user's own.
    flags = {"server.address": host, "browser.gatherUsageStats": "false"}
    flags["browser.serverAddress"] = "localhost" if host in network.EVERY_INTERFACE else host
    if host in network.EVERY_INTERFACE:  # with browser.serverAddress set, Streamlit prints that alone
        port = port or _free_port(host)
        lines = [f"Network URL: http://{address}:{port}{base_path}" for address in network.own_addresses()]
        print("", *lines or ["This computer is on no network, so nobody else can connect yet."], sep="\n  ")
    flags |= {"server.baseUrlPath": base_path} if base_path else {}
    flags |= {"server.port": str(port)} if port else {}
    flags |= {"server.headless": "true"} if headless else {}
    arguments = [f"--{name}={value}" for name, value in flags.items()]
    cli.main(["run", str(app_folder() / "app.py"), *arguments], prog_name="streamlit")


def _checked_path(path: str) -> str:
    """Return the path with a slash before each part and none after, or nothing for the root."""
    parts = [part for part in path.split("/") if part]
    if not all(re.fullmatch(r"[\w~+-][\w.~+-]*", part, re.ASCII) for part in parts):
        raise BicutError(
            f"--base-path takes only the path of an address, such as /courses/bicut, and not “{path}”. "
            "Its parts may have the letters A to Z, digits and - _ . ~ +."
        )
    return "".join(f"/{part}" for part in parts)


def _free_port(host: str) -> int:
    for port in range(8501, 8601):
        with suppress(BicutError):
            _check_address(host, port)
            return port
    raise BicutError("The ports from 8501 to 8600 are all taken. Choose another with --port.")


def _check_address(host: str, port: int) -> None:
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name == "posix")
            probe.bind((host, port))
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", None) or "a port is a number up to 65535"
        where = f"{host}:{port}" if port else host
        raise BicutError(f"Cannot listen on {where}: {cause}. Choose another --host or --port.") from None

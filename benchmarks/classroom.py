"""A class on one laptop: visitors solve samples at the same moment, while one keeps a long job running.

    python -m benchmarks.classroom [--visitors N] [--rounds N]

It starts its own server on 127.0.0.1 and speaks Streamlit's protocol as a browser does, so the times are
the server's, up to the last byte of the Solve page. No two requests have the same weights, so no answer
comes from a cache. The long job is an exhaustive sweep of a 4-regular graph on 1,000 nodes, since the
other methods finish that graph in milliseconds.
"""

import argparse
import asyncio
import re
import statistics
import sys
import time
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.server import serving
from bicut import global_bicut
from bicut.examples import generators, samples
from bicut.formats import share_link
from bicut.graph.document import GraphDocument

PATIENCE = 120  # seconds for the whole run


async def ask(socket: ClientConnection, document: GraphDocument, choices: dict[str, Any]) -> None:
    request = BackMsg()
    request.rerun_script.page_name = "Solve"
    request.rerun_script.query_string = urlencode({"share": share_link.pack(document, choices)})
    await socket.send(request.SerializeToString())


async def page(socket: ClientConnection, until: bytes | None = None) -> bytes:
    """Read to the end of the page, or to the given words."""
    content = b""
    while not (until and until in content):
        data = await socket.recv(decode=False)
        message = ForwardMsg.FromString(data)
        if message.delta.new_element.WhichOneof("type") == "exception":
            raise RuntimeError(message.delta.new_element.exception.message)
        if message.WhichOneof("type") == "script_finished" and not until:
            break
        content += data
    return content


async def solve_sample(socket: ClientConnection, number: int) -> tuple[float, bool]:
    """Return the time taken, and whether the page shows this visitor's answer and nobody else's graph."""
    sample = samples.load(samples.names()[number % len(samples.names())])
    arcs = tuple((tail, head, weight * (number + 2)) for tail, head, weight in sample.arcs)
    document = replace(sample, arcs=arcs, title=f"visitor{number}")
    answer = f"A cut of value {global_bicut(document).value}".encode()
    start = time.perf_counter()
    await ask(socket, document, {})
    content = await page(socket)
    own = set(re.findall(rb"visitor\d+", content)) == {document.title.encode()}
    return time.perf_counter() - start, own and answer in content


async def run(address: str, visitors: int, rounds: int) -> list[tuple[float, bool]]:
    url = address.replace("http", "ws") + "/_stcore/stream"
    async with asyncio.timeout(PATIENCE):
        researcher, *students = [await connect(url, max_size=None, proxy=None) for _ in range(visitors)]
        share_link.MOST_CHARACTERS = sys.maxsize  # no browser has to carry this link
        await ask(researcher, generators.regular(1000), {"exhaustive": True})
        await page(researcher, until=b"every tuple \xc2\xb7")
        watching = asyncio.create_task(page(researcher))
        results = []
        for turn in range(rounds):
            numbers = range(turn * visitors, (turn + 1) * visitors)
            results += await asyncio.gather(*map(solve_sample, students, numbers))
        if watching.done():
            raise RuntimeError("the long job ended before the class did", watching.exception())
        watching.cancel()
        return results


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--visitors", type=int, default=30, choices=range(3, 101), metavar="N")
    parser.add_argument("--rounds", type=int, default=5, choices=range(1, 21), metavar="N")
    args = parser.parse_args()
    global_bicut(samples.load("path"))  # compile before the server has to
    with serving() as address:
        results = asyncio.run(run(address, args.visitors, args.rounds))
    times, wrong = [seconds for seconds, _ in results], sum(not right for _, right in results)
    print(
        f"{len(times)} pages, {wrong} wrong. Median {statistics.median(times):.2f} s, "
        f"95th percentile {statistics.quantiles(times, n=20)[-1]:.2f} s, slowest {max(times):.2f} s."
    )
    sys.exit(wrong > 0)


if __name__ == "__main__":
    main()

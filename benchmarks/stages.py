"""Time edits on Stages, in Chromium and for a whole class: python -m benchmarks.stages

In the browser an edit is timed from the change of the weight's field until the panels are current, and a
drag from the slider's move until the canvases are painted. The class speaks Streamlit's protocol, so its
times are the server's, up to the last byte of the screen or the slider. No two of its edits are alike.
"""

import argparse
import asyncio
import json
import os
import random
import shutil
import statistics
import time
from contextlib import suppress
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.server import serving
from benchmarks.tables import heading, row, show
from bicut.examples import generators, samples
from bicut.formats import share_link
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.solvers.warm_up import warm_up

PAUSE = 10  # seconds between one visitor's edits
_EDITS = """async ({ board }) => {
  const until = async (test) => { while (!test()) await new Promise(requestAnimationFrame); };
  const timed = async (act, test) => {
    const start = performance.now();
    act();
    await until(test);
    board.panes[7].surface.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
    return (performance.now() - start) / 1000;
  };
  const times = { edit: [], optimum: [], slider: [], drag: [] };
  for (let turn = 0; turn < 8; turn++) {
    await until(() => board.slider);
    await new Promise((resolve) => setTimeout(resolve, 500));
    times.drag.push(await timed(() => board.strip.hold(turn + 1), () => true));
    board.strip.cancel();
    const at = (7 * turn + 1) % board.graph.tails.length;
    const arc = [board.graph.tails[at], board.graph.heads[at]], weight = String(3 + turn);
    const edit = await timed(() => board.act({ do: "weigh", arc, weight }), () => !board.stale);
    const optimum = edit + await timed(() => {}, () => board.state.panes[7].value);
    times.edit.push(edit);
    times.optimum.push(optimum);
    times.slider.push(optimum + await timed(() => {}, () => board.slider));
  }
  return times;
}"""


def in_the_browser(address: str) -> None:
    graphs = [samples.load(name) for name in ("motorway", "chain-wins", "river-towns", "karate")]
    graphs += [generators.random_digraph(300, 2400), generators.clusters(samples.load("chain-wins"), 50)]
    heading("Graph", "Nodes", "Panels: median, worst", "With the optimum", "With the slider", "A drag")
    with sync_playwright() as playwright:
        path = os.environ.get("BICUT_CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        for graph in graphs:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(f"{address}/Stages#share={share_link.pack(graph, {'show': None}, for_link=False)}")
            page.locator(".strip.solved").wait_for(timeout=120_000)
            times = page.locator(".stages").evaluate(_EDITS)
            cells = (f"{show(statistics.median(each))}, {show(max(each))}" for each in times.values())
            row(graph.title, len(graph.nodes), *cells)
            page.close()


async def _parcel(socket: ClientConnection, kind: str) -> tuple[str, str]:
    """Read up to the next parcel of a kind. Return it, after the board's id if that came too."""
    widget = ""
    while True:
        element = ForwardMsg.FromString(await socket.recv(decode=False)).delta.new_element
        if element.WhichOneof("type") == "exception":
            raise RuntimeError(element.exception.message)
        component = element.bidi_component
        if component.component_name == "bicut_stages":
            widget = component.id
        elif (parcel := json.loads(component.json or "{}")).get("kind") == kind:
            return widget, parcel["json"]


async def _visitor(url: str, number: int, graph: GraphDocument, edits: int) -> list[tuple[float, float]]:
    """Return the seconds to each edit's screen and to its slider, which is given up at the next edit."""
    rng, times = random.Random(number), []
    graph = reweighted(graph, {(tail, head): weight * (number + 1) for tail, head, weight in graph.arcs})
    async with connect(url, max_size=None, max_queue=None, proxy=None) as socket:
        await asyncio.sleep(rng.uniform(0, PAUSE))
        request = BackMsg()
        request.rerun_script.page_name = "Stages"
        request.rerun_script.query_string = urlencode({"share": share_link.pack(graph, {"show": None})})
        await socket.send(request.SerializeToString())
        widget, text = await _parcel(socket, "state")
        sending = {"sender": "", "nodes": json.loads(text)["nodes"]}
        request.rerun_script.query_string = ""
        state = request.rerun_script.widget_states.widgets.add(id=widget)
        await asyncio.sleep(2 * PAUSE)
        for turn in range(1, edits + 1):
            arc = [graph.nodes.index(node) for node in rng.choice(graph.arcs)[:2]]
            action = {"do": "weigh", "arc": arc, "weight": str(rng.randint(1, 999)), "number": turn}
            state.json_value = json.dumps({"actions": sending | {"list": [action]}})
            start = time.perf_counter()
            await socket.send(request.SerializeToString())
            while json.loads((await _parcel(socket, "state"))[1])["done"][1] != turn:
                pass
            screen = time.perf_counter() - start
            with suppress(TimeoutError):
                await asyncio.wait_for(_parcel(socket, "slider"), PAUSE - screen)
            times.append((screen, time.perf_counter() - start))
            await asyncio.sleep(PAUSE - times[-1][1])
    return times


async def for_a_class(address: str, visitors: int, edits: int) -> None:
    url = address.replace("http", "ws") + "/_stcore/stream"
    graphs = [graph for graph in map(samples.load, samples.names()) if len(graph.nodes) > 3]
    async with asyncio.timeout(2 * PAUSE * (edits + 6)):
        visits = (_visitor(url, at, graphs[at % len(graphs)], edits) for at in range(visitors))
        pairs = [pair for own in await asyncio.gather(*visits) for pair in own]
    heading(f"{visitors} visitors, {len(pairs)} edits", "Median", "95th percentile", "Slowest")
    for name, times in zip(("Panels", "With the slider"), zip(*pairs, strict=True), strict=True):
        row(name, *map(show, (statistics.median(times), statistics.quantiles(times, n=20)[-1], max(times))))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", choices=["browser", "class"])
    parser.add_argument("--visitors", type=int, default=30, choices=range(2, 101), metavar="N")
    parser.add_argument("--edits", type=int, default=6, choices=range(1, 31), metavar="N")
    args = parser.parse_args()
    warm_up()  # compile before the server has to
    with serving() as address:
        if args.only != "class":
            in_the_browser(address)
        if args.only != "browser":
            asyncio.run(for_a_class(address, args.visitors, args.edits))


if __name__ == "__main__":
    main()

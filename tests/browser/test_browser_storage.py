"""What the browser keeps, and links that carry a graph."""

import json
import re
import socket
import time
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.server import serving
from bicut.examples import generators, samples
from bicut.formats import share_link
from tests.browser.helpers import select, settled
from tests.formats.test_share_link import VERSION_1

TRIANGLE = "p -> q 2\nq -> r 3\nr -> p 4"
# Lists each graph that the sidebar has named, however briefly.
WATCH = """window.seen = new Set();
new MutationObserver(() => {
  const size = document.querySelector(".st-key-current-graph")?.textContent.match(/\\d+ nodes/);
  if (size) seen.add(size[0]);
}).observe(document, { subtree: true, childList: true, characterData: true });"""


def shows(page, size):
    expect(page.locator(".st-key-current-graph")).to_contain_text(size)


def type_graph(page, text, size):
    page.get_by_role("tab", name="Text").click()
    expect(page.get_by_label("The graph as text")).to_be_visible()
    settled(page)
    page.get_by_label("The graph as text").fill(text)
    page.keyboard.press("Control+Enter")
    shows(page, size)
    settled(page)


def new_tab(context, address):
    tab = context.new_page()
    tab.goto(address)
    return tab


def test_a_restart_loses_nothing(page):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    context = page.context
    context.add_init_script(WATCH)
    with serving(port=port) as address:
        left_open = new_tab(context, f"{address}/Graph?sample=two-nodes")
        left_open.locator("canvas").first.click(position={"x": 40, "y": 40})  # an edit not to be replayed
        shows(left_open, "3 nodes")
        type_graph(left_open, "a -> b\nb -> c\nc -> d\nd -> a", "4 nodes")
        page.goto(f"{address}/Graph")
        type_graph(page, TRIANGLE, "3 nodes")
        page.get_by_role("link", name="Solve").click()
        select(page, "Problem", "{s,t}-bicut")
        old_address = left_open.url
    with serving(port=port):
        page.reload()
        for tab in (page, new_tab(context, f"{address}/Solve")):
            expect(tab.get_by_text("A click sets").first).to_be_visible()
            assert tab.evaluate("[...seen]") == ["3 nodes"]
            expect(tab.get_by_test_id("stAlert")).to_have_count(0)
            tab.close()
        expect(left_open).not_to_have_url(old_address)  # it has reconnected by itself
        settled(left_open)
        left_open.get_by_role("tab", name="File").click()
        settled(left_open)
        shows(left_open, "4 nodes")
    with serving(str(samples.app_folder() / "sample_graphs" / "fan.json"), port=port):
        shows(new_tab(context, f"{address}/Graph"), "7 nodes, 20 arcs")


def test_tabs_and_links_leave_each_others_graphs_alone(visit, server):
    first = visit("Graph", sample="two-nodes")
    context = first.context
    type_graph(first, TRIANGLE, "3 nodes")
    with first.expect_popup() as opened:  # which copies sessionStorage, as duplicating a tab does
        first.evaluate("void open(location.pathname)")
    twin = opened.value
    type_graph(twin, TRIANGLE + "\nr -> s", "4 nodes")
    type_graph(twin, TRIANGLE + "\nr -> s\ns -> t\nt -> u", "6 nodes")
    first.goto(f"{server}/Graph")
    shows(first, "3 nodes")
    first.close()
    twin.close()

    tab = new_tab(context, f"{server}/Graph#share={VERSION_1}")
    shows(tab, "2 nodes")
    for name in samples.names()[2:8]:
        tab.get_by_role("button", name=samples.load(name).title, exact=True).click()
        shows(tab, samples.load(name).title)
        settled(tab)
    tab.get_by_role("button", name="Recent graphs").click()
    rows = tab.get_by_role("dialog").get_by_role("listitem")
    edited = rows.filter(has_text="(edited)")
    expect(edited).to_contain_text(["6 nodes", "3 nodes"])
    expect(rows).to_have_count(6)
    tab.once("dialog", lambda question: question.accept())
    edited.first.get_by_role("button", name="Forget").click()
    edited.get_by_role("button", name="Open").click()
    shows(tab, "3 nodes, 3 arcs")
    stored = map(
        json.loads, tab.evaluate("Object.values(localStorage).filter(text => text.includes('digest'))")
    )
    assert [kept["size"] for kept in stored if kept["edited"]] == ["3 nodes, 3 arcs"]


def test_version_1_of_the_storage_opens_and_other_entries_are_left_alone(page, server):
    kept = {"version": 1, "time": 1, "digest": "d", "graph": VERSION_1, "choices": '{"problem": "st-bicut"}'}
    kept |= {"title": "Two", "size": "", "edited": True, "lineage": "l", "visit": "v", "opening": None}
    others = {"bicut-graph-1:cut": '{"version": 1, "ti', "bicut-graph-2:d": '{"version": 2}'}
    entries = {"bicut-graph-1:d": json.dumps(kept), **others}
    page.add_init_script(f"Object.assign(localStorage, {json.dumps(entries)})")
    page.goto(f"{server}/Solve?g=forgotten")
    shows(page, "2 nodes")
    expect(page.get_by_text("A click sets").first).to_be_visible()
    expect(page.get_by_test_id("stAlert")).to_contain_text("no longer in memory")
    assert page.evaluate("({...localStorage})").items() >= others.items()


@pytest.mark.parametrize(
    "script",
    [
        """for (const name of ["localStorage", "sessionStorage"])
             Object.defineProperty(window, name, { get() { throw new DOMException("denied"); } });""",
        """for (let size = 2 ** 22, key = 0; size >= 1; )
             try { localStorage.setItem(key++, "x".repeat(size)); } catch { size /= 2; }""",
    ],
    ids=["blocked", "full"],
)
def test_refused_storage_costs_one_message(page, visit, script):
    page.add_init_script(script)
    visit("Graph")
    message = page.locator(".not-kept")
    expect(message).to_contain_text("blocked or full")
    message.get_by_role("button").click()
    type_graph(page, TRIANGLE, "3 nodes")
    expect(message).to_have_count(0)
    page.reload()
    shows(page, "3 nodes")


def test_a_graph_too_large_to_keep_is_said_to_be(visit, server, tmp_path):
    names = [f"{number}{'x' * 90}" for number in range(110)]
    rows = "".join(f"{tail},{head},1\n" for tail in names for head in names if tail != head)
    (tmp_path / "large.csv").write_text("source,target,weight\n" + rows)
    page = visit("Graph")
    page.get_by_role("tab", name="File").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "large.csv")
    expect(page.locator(".not-kept")).to_contain_text("too large to keep")
    page.goto(f"{server}/Lesson")
    shows(page, "110 nodes")
    page.add_init_script(  # as after a restart, the server does not know the visit
        """const key = "bicut-tab-1";
        sessionStorage[key] = JSON.stringify({ ...JSON.parse(sessionStorage[key]), visit: "forgotten" });"""
    )
    page.goto(f"{server}/Lesson")
    expect(page.get_by_test_id("stAlert")).to_contain_text(re.compile("large.csv.*too large to keep"))


def test_a_long_link_opens_when_its_request_arrives_in_pieces(visit, new_page):
    page = visit("Lesson", document=generators.random_digraph(400, 3000))
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_label("Share link")).to_have_value(re.compile("#share="))
    link = page.get_by_label("Share link").input_value()
    assert len(link) > 19_488

    other = new_page()
    other.add_init_script(WATCH)
    request = other.goto(link).request
    shows(other, "400 nodes")
    assert other.evaluate("[...seen]") == ["400 nodes"]
    address = urlsplit(request.url)
    sent = {**request.all_headers(), "host": address.netloc}
    headers = "".join(f"{name}: {value}\r\n" for name, value in sent.items())
    head = f"GET {address.path}?{address.query} HTTP/1.1\r\n{headers}\r\n".encode()
    with socket.create_connection((address.hostname, address.port)) as connection:
        for start in range(0, len(head), 1448):
            connection.sendall(head[start : start + 1448])
            time.sleep(0.02)
        assert connection.recv(12) == b"HTTP/1.1 200"


def test_a_link_pasted_into_an_open_tab(visit, server):
    page = visit("Solve", sample="cycle")
    page.goto(f"{page.url}#share={VERSION_1}")  # only the fragment changes, so nothing is loaded
    shows(page, "2 nodes")
    assert "#" not in page.url
    page.goto(f"{server}/Solve#share={share_link.pack(samples.load('fan'), {})}")
    shows(page, "7 nodes")
    settled(page)
    page.goto(f"{server}/Solve#share={VERSION_1[:-20]}")
    expect(page.get_by_test_id("stAlert")).to_contain_text("damaged")
    shows(page, "7 nodes")

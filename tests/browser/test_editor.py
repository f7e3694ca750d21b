"""The Graph page, with real mouse, touch and key events."""

import math

from playwright.sync_api import expect

from bicut.examples import generators, samples
from bicut.graph.document import GraphDocument
from tests.browser.helpers import settled

PLACES = {"a": (0.5, 0.2), "b": (0.85, 0.5), "c": (0.15, 0.2), "d": (0.15, 0.8), "e": (0.5, 0.8)}


class Board:
    def __init__(self, page):
        self.page = page
        self.root = page.locator(".editor")
        self.wait()

    def wait(self):
        expect(self.root).to_have_attribute("aria-busy", "false")
        settled(self.page)

    def read(self, expression, argument=None):
        return self.root.evaluate(f"({{ editor }}, argument) => {expression}", argument)

    def nodes(self):
        return {node["id"]: (node["x"], node["y"]) for node in self.read("editor.graph.nodes")}

    def arcs(self):
        return {(arc["tail"], arc["head"], arc["weight"]) for arc in self.read("editor.graph.arcs")}

    def spot(self, across, down):
        box = self.root.locator(".surface").bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def at(self, *names):
        """Return where a node is on the screen, or the middle between two."""
        places = self.read("argument.map((name) => editor.shown.placeOf(name))", names)
        middle = {axis: sum(place[axis] for place in places) / len(names) for axis in "xy"}
        point = self.read("editor.stage.network.canvasToDOM(argument)", middle)
        left, top = self.spot(0, 0)
        return left + point["x"], top + point["y"]

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def open(self, tab):
        self.page.get_by_role("tab", name=tab).click()
        self.wait()

    def type_graph(self, text):
        self.page.get_by_label("The graph as text").fill(text)
        self.press("Apply")
        self.wait()

    def shows(self, value):
        expect(self.root.locator(".answer:not(.stale) .value")).to_have_text(value)
        self.wait()


def arcs_of(name):
    return {(tail, head, str(weight)) for tail, head, weight in samples.load(name).arcs}


def test_draw_two_cuts_win_undo_redo_and_refresh(visit):
    page = visit("Graph", sample="six-alphas")
    board = Board(page)
    board.press("New graph")
    # Nothing waits for the server between these edits, and none may be lost.
    for place in PLACES.values():
        page.mouse.click(*board.spot(*place))
    for tail, head, weight in samples.load("two-cuts-win").arcs:
        board.drag(board.at(tail), board.at(head))
        if weight != 1:
            page.keyboard.type(f"{weight}\n")
    board.shows("β = 2")
    assert board.arcs() == arcs_of("two-cuts-win")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("5 nodes, 6 arcs")
    drawn = board.nodes()

    board.press("Undo")
    assert ("e", "d", "1") in board.arcs()
    board.keys("Control+z")
    board.shows("β = 1")
    board.keys("Control+y", "Control+y")
    board.shows("β = 2")

    page.reload()
    board.shows("β = 2")
    assert (board.nodes(), board.arcs()) == (drawn, arcs_of("two-cuts-win"))
    page.get_by_role("link", name="Solve").click()
    expect(page.locator(".player")).to_contain_text("total weight 2")
    page.get_by_role("link", name="Graph", exact=True).click()
    board.shows("β = 2")
    assert board.nodes() == drawn
    board.keys("Control+z", "Control+z")
    board.shows("β = 1")


def test_an_edit_that_never_reached_the_server_survives_a_refresh(visit):
    page = visit("Graph", sample="two-nodes")
    board = Board(page)
    board.read("editor.history.send = () => {}")
    page.mouse.click(*board.spot(0.5, 0.85))
    page.reload()
    expect(page.get_by_test_id("stSidebar")).to_contain_text("3 nodes, 2 arcs")


def test_rename_reverse_move_select_several_and_delete(visit):
    page = visit("Graph", sample="two-cuts-win")
    board = Board(page)
    page.mouse.dblclick(*board.at("b"))
    page.keyboard.type("c\n")
    expect(board.root).to_contain_text("There is already a node named “c”")
    page.keyboard.type("crr\n")
    page.mouse.click(*board.at("a", "e"))
    board.press("Reverse")
    page.keyboard.type("1/0\n")
    expect(board.root).to_contain_text("“1/0” is not a weight")
    page.keyboard.type("0.10\n")
    board.wait()
    assert {("e", "a", "0.1"), ("e", "crr", "12")} <= board.arcs()
    expect(page.get_by_test_id("stSidebar")).to_contain_text("Two cuts win (edited)")

    board.press("Move")
    before = board.nodes()
    (left, top), (_, bottom) = board.at("c"), board.at("d")
    board.drag((left - 45, top - 45), (left + 45, bottom + 45))
    board.drag((left, top), (left + 60, top))
    assert {node for node, place in board.nodes().items() if place != before[node]} == {"c", "d"}
    board.press("Delete")
    board.wait()
    assert list(board.nodes()) == ["a", "e", "crr"]
    assert len(board.arcs()) == 3


def test_keyboard_alone(visit):
    board = Board(visit("Graph", sample="six-alphas"))
    board.page.get_by_role("button", name="New graph").press("Enter")
    board.keys("Tab", "Tab", "Tab", "n", "n", "5", "Enter")
    board.keys("ArrowLeft", "Space", "ArrowRight", "a", "3", "Enter")
    board.shows("β = 8")
    assert board.arcs() == {("a", "b", "5"), ("b", "a", "3")}
    x, y = board.nodes()["a"]
    board.keys("ArrowRight", "Shift+ArrowDown", "ArrowDown", "Delete")
    board.shows("β = 3")
    assert board.nodes()["a"] == (x, y + 20)


def test_touch(visit, new_page):
    page = visit("Graph", on=new_page(has_touch=True, viewport={"width": 390, "height": 844}))
    board, device = Board(page), page.context.new_cdp_session(page)

    def swipe(start, end):
        for kind, points in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
            touches = [{"x": x, "y": y} for x, y in points]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    assert board.read("editor.shown.scene.sent.canvas") == "narrow"
    page.get_by_role("button", name="New graph").tap()
    page.touchscreen.tap(*board.spot(0.2, 0.3))
    page.touchscreen.tap(*board.spot(0.8, 0.3))
    swipe(board.at("a"), board.at("b"))
    swipe(board.at("b"), board.spot(0.5, 0.8))
    swipe(board.at("c"), board.at("a"))
    board.shows("β = 2")
    assert board.arcs() == {("a", "b", "1"), ("b", "c", "1"), ("c", "a", "1")}
    page.touchscreen.tap(*board.at("a", "b"))
    page.get_by_role("button", name="Delete").tap()
    board.shows("β = 1")


def test_table_text_and_canvas_stay_in_step(visit):
    page = visit("Graph", sample="two-nodes")
    board, text = Board(page), page.get_by_label("The graph as text")
    places = board.nodes()
    board.open("Text")
    board.type_graph("a -> b 2\nb -> a -3")
    expect(page.get_by_test_id("stAlert")).to_contain_text("line 2: the weight -3 is negative")
    expect(text).to_have_value("a -> b 2\nb -> a -3")
    board.shows("β = 5")
    board.type_graph("a -> b 2\nb -> c -> a 7")
    board.shows("β = 9")
    assert places.items() < board.nodes().items()

    board.open("Table")
    grid = page.get_by_test_id("stDataFrame")

    def set_first_weight(weight):
        grid.dblclick(position={"x": grid.bounding_box()["width"] - 50, "y": 52})
        page.locator("#portal textarea").fill(weight)
        board.keys("Enter")
        board.wait()

    set_first_weight("heavy")
    expect(page.get_by_test_id("stAlert")).to_contain_text("from a to b, the weight 'heavy' is not a number")
    set_first_weight("4")
    board.shows("β = 11")
    page.mouse.click(*board.at("a", "b"))
    page.keyboard.type("6\n")
    board.shows("β = 13")
    expect(grid.get_by_test_id("glide-cell-3-0")).to_have_text("6")
    board.open("Text")
    expect(text).to_have_value("a -> b 6\nb -> c 7\nc -> a 7\n")

    for value in ("β = 11", "β = 9", "β = 5"):
        board.press("Undo")
        board.shows(value)
    expect(text).to_have_value("a -> b 2\nb -> a 3\n")


def test_samples_generators_and_layouts_can_be_undone(visit):
    page = visit("Graph", sample="six-alphas")
    board = Board(page)
    board.press("A path")
    board.shows("β = 2")
    board.press("Circle")
    board.wait()
    assert board.nodes() != samples.load("path").positions
    board.open("Generate")
    page.get_by_label("Nodes", exact=True).fill("200")
    board.press("Generate")
    expect(page.get_by_test_id("stAlert")).to_contain_text("the number of arcs must be from 200")
    page.get_by_label("Arcs", exact=True).fill("600")
    board.press("Generate")
    expect(page.locator(".player")).to_contain_text("cannot reach each other")
    board.wait()

    board.press("Undo")
    board.press("Undo")
    board.shows("β = 2")
    assert board.nodes() == samples.load("path").positions
    board.press("Undo")
    board.shows("β = 24")
    board.open("Samples")
    expect(page.get_by_text("Fig. 4 as a graph")).to_be_visible()
    for _ in range(3):
        board.press("Redo")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("200 nodes, 600 arcs")


def test_an_upload_is_drawn_and_can_be_undone(visit):
    page = visit("Graph", sample="two-nodes")
    board = Board(page)
    board.open("File")
    page.locator("input[type=file]").set_input_files(samples.app_folder() / "sample_graphs/six-alphas.csv")
    board.shows("β = 24")
    assert board.arcs() == arcs_of("six-alphas")
    board.press("Undo")
    board.shows("β = 5")


def test_a_file_with_nothing_to_cut_offers_its_strong_component(visit):
    page = visit("Graph", sample="six-alphas")
    board = Board(page)
    board.open("File")
    file = {"name": "tails.csv", "mimeType": "text/csv", "buffer": b"source,target\na,b\nb,a\na,c\na,d\n"}
    page.locator("input[type=file]").set_input_files(file)
    board.shows("β = 0")
    page.get_by_role("button", name="Keep the largest strongly connected component").click()
    board.shows("β = 2")
    assert list(board.nodes()) == ["a", "b"]


def test_an_edit_that_the_server_refuses_is_taken_back(visit):
    page = visit("Graph", sample="path")
    board = Board(page)
    page.mouse.click(*board.at("a", "b"))
    page.keyboard.type("999e99\n")
    expect(board.root).to_contain_text("more than 100 digits")
    assert board.arcs() == arcs_of("path")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()


def test_awkward_names_stay_text(visit):
    names = ("<img src=x>", "[a](b) $x$", "__proto__")
    arcs = tuple((names[index - 1], name, 1) for index, name in enumerate(names))
    page = visit("Graph", document=GraphDocument(names, arcs, title=names[0], lesson=names[1]))
    board = Board(page)
    expect(page.get_by_text(f"{names[0]}. {names[1]}")).to_be_visible()
    page.mouse.click(*board.at(names[0]))
    expect(board.root.locator(".subject")).to_have_text(f"Node {names[0]}")
    board.open("Text")
    board.type_graph(f'"{names[0]}" -> "{names[1]}" "![i](x)"')
    expect(page.get_by_test_id("stAlert")).to_contain_text("![i](x)")
    board.type_graph(f'"{names[0]}" -> "{names[1]}"')
    expect(board.root.locator(".sentence")).to_contain_text(names[0])
    expect(page.locator("img, .katex, a[href='b']")).to_have_count(0)


def test_a_crowded_graph_is_edited_through_its_clouds(visit):
    board = Board(visit("Graph", document=generators.random_digraph(100, 300)))
    page, before, arcs = board.page, board.nodes(), board.arcs()
    assert {cloud["kind"] for cloud in board.read("editor.stage.picture.clouds")} == {"dots", "lines"}
    page.mouse.click(*board.at("7"))
    expect(board.root.locator(".subject")).to_have_text("Node 7")
    written = board.read("editor.stage.written.map(({ of }) => editor.shown.arcs.get(of) ?? {})")
    assert any("7" in arc.values() for arc in written)

    # A node stays where it was dropped, and the others where they were, once the server has drawn the edit.
    other, corner = board.at("8"), board.spot(0.02, 0.03)
    board.press("Move")
    board.drag(board.at("7"), corner)
    board.wait()
    assert [node for node, place in board.nodes().items() if place != before[node]] == ["7"]
    assert math.dist(board.at("7"), corner) < 2
    assert math.dist(board.at("8"), other) < 0.2

    board.press("Draw")
    board.drag(corner, board.spot(0.02, 0.97))
    board.wait()
    assert board.arcs() - arcs == {("7", "a", "1")}
    board.keys("Escape")
    page.mouse.click(*board.at("7", "a"))
    board.keys("Delete")
    assert board.arcs() == arcs

    # Until the server answers, the cloud loses the lines of a deleted node and no others.
    board.wait()
    board.read("editor.history.send = () => {}")
    page.mouse.click(*board.at("9"))
    board.keys("Delete")
    lines = board.read("editor.stage.picture.clouds.find(({ kind }) => kind === 'lines').data.length / 4")
    assert lines == len({frozenset(arc[:2]) for arc in arcs if "9" not in arc[:2]})

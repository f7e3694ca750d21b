import pytest
from playwright.sync_api import expect

from bicut.examples import samples
from bicut.formats import read_file
from tests.browser.helpers import expand, select, settled

TRIPS = "Trips\nhome;work;km;fare\nZürich;Bern;1,5;7\nBern;Zürich;2;0\nBern;Chur;4;1\n"


@pytest.fixture
def panel(visit):
    page = visit("Graph", sample="six-alphas")
    open_tab(page, "File")
    return page


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settled(page)


def choose(page, key, name, data):
    file = {"name": name, "mimeType": "text/plain", "buffer": data}
    page.locator(f".st-key-{key} input[type=file]").set_input_files(file)


def upload(page, name, data):
    choose(page, "upload-file", name, data)
    expect(page.get_by_test_id("stAlert").filter(has_text=name)).to_be_visible()
    settled(page)


def open_corrections(page):
    """A menu closes when the page scrolls, so the scrolling is done first."""
    expand(page, "Correct how it is read")
    page.get_by_text("Paste instead").scroll_into_view_if_needed()
    settled(page)


def downloaded(page, label="JSON"):
    with page.expect_download() as download:
        page.get_by_role("button", name=label, exact=True).click()
    return read_file(download.value.path()).document


def test_a_file_is_explained_and_can_be_corrected(panel):
    upload(panel, "trips.csv", TRIPS.encode("cp1252"))
    for text in ("3 nodes and 3 arcs", "read as cp1252", "from 'home' to 'work'", "each arc weighs 1"):
        expect(panel.get_by_text(text)).to_be_visible()
    select(panel, "Weight", "km")
    open_corrections(panel)
    select(panel, "From", "work")
    assert downloaded(panel).arcs == (("Bern", "Zürich", 1.5), ("Zürich", "Bern", 2), ("Chur", "Bern", 4))
    select(panel, "Keep", "Largest strong component")
    select(panel, "Direction", "Undirected")
    expect(panel.get_by_text("3 nodes and 2 edges")).to_be_visible()
    select(panel, "Direction", "Directed")
    expect(panel.get_by_text("2 nodes and 2 arcs")).to_be_visible()

    # Later work is not replaced until the user asks for the file again.
    open_tab(panel, "Samples")
    panel.get_by_role("button", name="The fan", exact=True).click()
    settled(panel)
    open_tab(panel, "File")
    assert downloaded(panel).arcs == samples.load("fan").arcs
    panel.get_by_role("button", name="Go back to trips.csv").click()
    expect(panel.get_by_text("2 nodes and 2 arcs")).to_be_visible()


def test_bad_input_gets_one_message_and_the_graph_stays(panel):
    for name, data, cause in [
        ("empty.csv", b"", "the file is empty"),
        ("one.csv", b"a,a,1", "only one node"),
        ("minus.csv", b"a,b,1\nb,a,-2", "line 2: the weight -2 is negative"),
        ("words.csv", b"a,b,**$x$**", "the weight '**$x$**' is not a number"),
    ]:
        upload(panel, name, data)
        expect(panel.get_by_test_id("stAlertContentError")).to_contain_text(cause)
    for label in ("JSON", "CSV", "GraphML", "DOT"):
        assert downloaded(panel, label).arcs == samples.load("six-alphas").arcs
    select(panel, "Weight", "None: each arc is 1")
    expect(panel.get_by_text("2 nodes and 1 arc.")).to_be_visible()


def test_pasted_text_stays_text_and_doubt_is_shown(panel):
    def paste(text):
        panel.get_by_label("Cells from a spreadsheet").fill(text)
        panel.get_by_role("button", name="Read the text").click()
        settled(panel)

    expand(panel, "Paste instead")
    paste("<img src=x>\t[a](b)\t$x$\np\tq\t2")
    expect(panel.get_by_text("from '<img src=x>' to '[a](b)'")).to_be_visible()
    expect(panel.get_by_text("from '$x$'")).to_be_visible()
    expect(panel.locator(".bicut-preview dt").first).to_have_text("<img src=x> [a](b) $x$")
    paste("1 2 2\n2 3 5\n3 1 3")
    expect(panel.get_by_test_id("stAlertContentWarning")).to_contain_text("may be a matrix or 3 arcs")
    expect(panel.get_by_test_id("stAlertContentSuccess")).to_have_count(0)
    select(panel, "Format", "Adjacency matrix")
    expect(panel.get_by_text("3 nodes and 6 arcs")).to_be_visible()


def test_a_doubt_and_its_menu_are_in_view_above_the_first_rows_and_their_arcs(panel):
    upload(panel, "grove.csv", b"Roads\nto,from,km\nAsh,<b>elm,3\n<b>elm,ash,4\nTotal,,7\n")
    doubt = panel.get_by_test_id("stAlertContentWarning").filter(has_text="may be the wrong graph")
    expect(doubt).to_contain_text("'Ash' and 'ash'")
    expect(doubt).to_be_in_viewport(ratio=1)
    expect(panel.locator(".bicut-preview :is(dt, dd)")).to_have_text(
        [
            *("Roads", "no arc", "to,from,km", "no arc"),
            *("Ash,<b>elm,3", "<b>elm → Ash, weight 3", "<b>elm,ash,4", "ash → <b>elm, weight 4"),
            *("Total,,7", "no arc"),
        ]
    )
    select(panel, "Names that look alike", "One node")
    expect(panel.get_by_test_id("stAlertContentSuccess")).to_contain_text("2 nodes and 2 arcs")
    expect(doubt).to_have_count(0)

    expand(panel, "Add places or labels")
    choose(panel, "upload-nodes", "places.csv", b"name,x,y\nAsh,0,0\n<b>elm,0,90\noak,5,5\n")
    expect(panel.get_by_text("not in the graph, and left out (1): 'oak'")).to_be_visible()
    positions = downloaded(panel).positions
    assert positions["<b>elm"][1] < positions["Ash"][1]

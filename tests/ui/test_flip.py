from streamlit.testing.v1 import AppTest

from bicut.examples import samples
from bicut.formats import share_link
from bicut.graph.maps import flipped
from tests.layout.planar_graphs import town


def test_flip_turns_a_map_over_and_it_stays_a_map():
    graph = town(3, 2)
    app = AppTest.from_file(samples.app_folder() / "app.py", default_timeout=120)
    app.query_params["share"] = share_link.pack(graph, {})
    app.switch_page("pages/2_Graph.py").run()
    next(button for button in app.button if button.label == "Flip").click().run()
    assert not app.exception
    shown = app.session_state["visit"].document
    assert (shown.positions, shown.to_scale) == (flipped(graph).positions, True)
    assert shown.positions != graph.positions

"""Running a page with no browser, and reading what it sends to its components."""

import json

from streamlit.testing.v1 import AppTest

from bicut.examples import samples
from bicut.formats import share_link
from bicut.ui.frame.navigation import PAGES


def running(page, **query):
    app = AppTest.from_file(samples.app_folder() / "app.py", default_timeout=120)
    app.query_params.update(query)
    return app.switch_page(PAGES[page]).run()


def opened(page, document, **choices):
    return running(page, share=share_link.pack(document, {"show": None} | choices, for_link=False))


def sent(app, name):
    assert not app.exception
    parts = (element.proto for element in app.get("bidi_component"))
    return [json.loads(part.json) for part in parts if part.component_name == name]


def frames(app):
    """The frames of the page's first player."""
    return json.loads(sent(app, "bicut_player")[0]["story"])["frames"]

"""One app and one Chromium for all browser tests. A page may talk to nothing but that app."""

import os
import shutil
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import serving
from bicut import render
from bicut.formats import share_link
from bicut.solvers.warm_up import warm_up
from tests.browser.helpers import ROOM_HOST, settled

PATIENCE = int(os.environ.get("BICUT_PATIENCE", 60_000))  # milliseconds; nothing here measures speed
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    path = os.environ.get("BICUT_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not path:
        advice = "No Chromium: install it (apt-get install chromium), or set BICUT_CHROMIUM to its path."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    with sync_playwright() as playwright:
        hosts = f"MAP {ROOM_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"  # no request can leave
        flags = ["--disable-gpu", "--disable-quic", f"--host-resolver-rules={hosts}"]
        yield playwright.chromium.launch(executable_path=path, args=[*flags, "--no-proxy-server"])


@pytest.fixture(scope="session")
def server(browser):
    warm_up()
    with serving() as address:
        yield address


@pytest.fixture
def new_page(browser):
    """Return a function that opens a page in a browser context of its own."""
    contexts, faults = [], []

    def note_if_foreign(request):
        if request.url.startswith("http") and urlsplit(request.url).hostname not in ("127.0.0.1", ROOM_HOST):
            faults.append(f"request to {request.url}")

    def open_one(**options):
        context = browser.new_context(
            **{"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce", **options}
        )
        contexts.append(context)
        context.set_default_timeout(PATIENCE)
        context.on("request", note_if_foreign)  # routing would turn the cache off
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.stack or error.message))
        return page

    yield open_one
    for context in contexts:
        for page in context.pages:
            faults += page.get_by_test_id("stException").all_inner_texts()
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def visit(page, server):
    """Return a function that opens a page of the app, on a sample or a document if one is given."""

    def go(path="", sample=None, document=None, dark=False, on=page, **query):
        if sample:
            query["sample"] = sample
        fragment = f"#share={share_link.pack(document, {})}" if document else ""
        on.emulate_media(color_scheme="dark" if dark else "light")
        on.goto(f"{server}/{path}?{urlencode(query)}{fragment}")
        on.locator(".st-key-current-graph").wait_for(state="attached")
        settled(on)
        return on

    return go


@pytest.fixture
def play(page, tmp_path):
    """Return a function that opens a story from disk."""

    def open_story(story, step=None, on=page):
        render.export(story, tmp_path / "story.html", step)
        on.goto((tmp_path / "story.html").as_uri())
        expect(on.locator(".sentence")).not_to_be_empty()

    return open_story

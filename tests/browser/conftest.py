"""One app and one Chromium for all browser tests. A page may talk to nothing but that app."""

import os
import shutil
from contextlib import ExitStack
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import serving
from bicut import render
from bicut.formats import share_link
from bicut.solvers.warm_up import warm_up
from tests.browser.helpers import ROOM_HOST, settled
from tests.browser.tab import PATIENCE
from tests.browser.windows import SharedWindow, Window

expect.set_options(timeout=PATIENCE * 1000)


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
def shared():
    """What tests hand on: the app's address once it runs, and a window that is as good as new."""
    return SimpleNamespace(app=None, window=None)


@pytest.fixture(scope="session")
def server(browser, shared):
    warm_up()
    with serving() as shared.app:
        yield shared.app


@pytest.fixture
def serve():
    """Return a function that starts another app, with the arguments of `serving`."""
    with ExitStack() as servers:
        yield lambda *arguments, **options: servers.enter_context(serving(*arguments, **options))


@pytest.fixture
def new_page(browser, serve):  # pages close before their servers do: a load that is cut short is a page error
    """Return a function that opens a page in a new browser context. That costs seconds more than `page`."""
    windows = []

    def open_one(**options):
        windows.append(Window(browser, **options))
        return windows[-1].page

    yield open_one
    faults = [fault for window in windows for fault in window.take_faults()]
    for window in windows:
        window.close()
    assert not faults


@pytest.fixture
def page(browser, shared):
    window, shared.window = shared.window or SharedWindow(browser), None
    yield window.page
    faults = window.take_faults()
    if window.wipe(shared.app):
        shared.window = window
        faults += window.take_faults()
    else:
        window.close()
    assert not faults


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

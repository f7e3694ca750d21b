"""The app under a sub-path of a real nginx, set up as the manual says."""

import io
import os
import re
import shutil
import socket
import subprocess

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from benchmarks.server import serving
from bicut.examples import samples
from bicut.formats import read_file
from bicut.solvers.warm_up import warm_up
from tests.browser.helpers import ROOM_HOST, press, settled

NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {{}}
http {{
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    server {{ listen 127.0.0.1:{port}; {location} }}
}}
"""


@pytest.fixture
def proxied(tmp_path):
    if not (nginx := shutil.which("nginx") or shutil.which("/usr/sbin/nginx")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No nginx: apt-get install nginx.")
    manual = (samples.app_folder() / "docs" / "hosting.md").read_text(encoding="utf-8")
    location = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1]
    warm_up()
    with serving("--base-path", "/bicut") as app:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        settings = NGINX.format(port=port, location=location.replace("http://127.0.0.1:8501", app))
        (tmp_path / "nginx.conf").write_text(settings)
        with subprocess.Popen([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]) as process:
            try:
                yield f"http://{ROOM_HOST}:{port}/bicut"
            finally:
                process.kill()


def scanned(page):
    """Return the link that a camera reads off the screen."""
    expect(page.locator(".room canvas")).to_be_visible()
    (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(page.screenshot())))
    return code.text


def test_a_lecture_behind_a_proxy(proxied, new_page):
    page, strays = new_page(), []
    page.on("response", lambda reply: strays.extend([reply.url] * ("/bicut" not in reply.url)))
    page.goto(f"{proxied}/Graph")
    page.get_by_role("tab", name="File").click()
    settled(page)
    page.locator("input[type=file]").set_input_files(samples.app_folder() / "sample_graphs/six-alphas.csv")
    expect(page.locator(".st-key-current-graph")).to_contain_text("six-alphas")
    settled(page)
    with page.expect_download() as download:
        press(page, "JSON")
    assert set(read_file(download.value.path()).document.arcs) == set(samples.load("six-alphas").arcs)

    page.get_by_role("link", name="Walkthrough").click()
    expect(page.locator(".counter")).to_have_text(re.compile("^1 /"))
    settled(page)
    page.locator(".player").press("f")
    page.keyboard.press("q")
    first = scanned(page)
    for key in ("ArrowRight", "ArrowRight", "m"):
        page.keyboard.press(key)
    link, sentence = scanned(page), page.locator(".sentence").inner_text()
    assert link.startswith(f"{proxied}/Walkthrough?")
    assert link != first
    page.keyboard.press("Escape")
    expect(page.locator(".room")).to_be_hidden()
    settled(page)
    press(page, "Share")
    field = page.get_by_label("Share link")
    expect(field).to_have_value(re.compile(rf"^{proxied}/Walkthrough\?step=3#share="))

    phone = new_page(viewport={"width": 390, "height": 800})
    phone.goto(link)
    expect(phone.locator(".sentence")).to_have_text(sentence)
    expect(phone.locator(".counter")).to_have_text(re.compile("^3 /"))
    expect(phone.get_by_role("button", name="Matrix")).to_have_attribute("aria-pressed", "true")
    reader = new_page()
    reader.goto(field.input_value())
    expect(reader.locator(".sentence")).to_have_text(sentence)

    page.goto(proxied)  # with no slash and no key, so that the graph comes from the browser's storage
    expect(page.locator(".st-key-current-graph")).to_contain_text("six-alphas")
    expect(page.locator(".player canvas").first).to_be_visible()
    assert [url for url in strays if url.startswith("http")] == []

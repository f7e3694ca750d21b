"""Streamlit does not look up the machine's public address. No test here opens a connection."""

import subprocess
import sys
from pathlib import Path

import pytest
import streamlit
from streamlit import net_util

from bicut.examples.samples import app_folder
from bicut.ui.frame import launch, network, offline

# Streamlit's two reasons to look the address up, after the settings beside app.py are loaded.
PROBE = """
import sys, requests
from streamlit import config, net_util
from streamlit.web import bootstrap
from streamlit.web.server import server_util
asked = []
requests.get = lambda *given, **_: asked.append(given)
net_util.get_internal_ip = lambda: "127.0.0.1"
bootstrap.load_config_options({"server_address": "0.0.0.0", "server_headless": True})
bootstrap._print_url(False)
at_start = bool(asked)
if sys.argv[1] == "ours":
    import bicut.ui.frame.page
assert not server_util.is_url_from_allowed_origins("http://elsewhere.invalid")
print(at_start, bool(asked))
"""


@pytest.mark.parametrize(("app", "asks"), [("ours", "False False"), ("bare", "True True")])
def test_plain_streamlit_run_asks_nobody(app, asks, tmp_path):
    folder = app_folder() if app == "ours" else tmp_path
    said = subprocess.check_output([sys.executable, "-c", PROBE, app], cwd=folder, text=True)
    assert said.splitlines()[-1] == asks


def test_streamlit_reaches_the_look_up_only_by_the_name_that_we_replace():
    sources = (path for path in Path(streamlit.__file__).parent.rglob("*.py") if path.name != "net_util.py")
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    assert text.count("get_external_ip") == text.count("net_util.get_external_ip") > 0
    assert "checkip" not in text


def test_a_streamlit_without_that_name_is_reported(monkeypatch):
    monkeypatch.delattr(net_util, "get_external_ip")
    with pytest.warns(UserWarning, match="public address"):
        offline.forbid_address_lookup()


def test_serving_a_class_prints_the_address_on_the_network(monkeypatch, capsys):
    flags = []
    monkeypatch.setenv("BICUT_THREADS", "1")
    monkeypatch.setattr(launch, "_check_address", lambda *_: None)
    monkeypatch.setattr(network, "own_addresses", lambda: ["192.0.2.7"])
    monkeypatch.setattr(launch.cli, "main", lambda arguments, **_: flags.extend(arguments))
    launch.launch(None, "0.0.0.0", None, True)
    assert "http://192.0.2.7:8501" in capsys.readouterr().out
    assert {"--server.port=8501", "--browser.serverAddress=localhost"} <= set(flags)

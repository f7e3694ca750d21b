"""Which address a QR code names. The interfaces are made up, and no test here opens a connection."""

import socket
from types import SimpleNamespace

import numpy as np
import psutil
import pytest
import streamlit as st
import zxingcpp

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.ui import room
from bicut.ui.frame import launch, network, state

LAPTOP = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "eth0": "169.254.3.3", "wlan0": "192.0.2.7"}
REQUEST = {"address": "http://localhost:8501/bicut/Lesson?predict=1", "origin": ""}


@pytest.fixture
def connect(monkeypatch):
    def give(interfaces, down=()):
        addresses = {
            name: [
                SimpleNamespace(family=socket.AF_INET, address=address),
                SimpleNamespace(family=socket.AF_INET6, address="fe80::1"),
            ]
            for name, address in interfaces.items()
        }
        statuses = {name: SimpleNamespace(isup=name not in down) for name in interfaces}
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: statuses)

    give(LAPTOP)
    return give


@pytest.fixture
def lecturer(connect, monkeypatch):
    monkeypatch.setattr(st, "get_option", {"server.address": "0.0.0.0", "server.port": 8501}.get)
    monkeypatch.setattr(st, "session_state", {})


def decoded(code):
    dark = np.pad([[int(module) for module in row] for row in code["rows"]], 4)
    return zxingcpp.read_barcode(np.kron(255 - 255 * dark, np.ones((3, 3))).astype(np.uint8)).text


@pytest.mark.parametrize(
    ("opened", "listening", "first"),
    [
        ("http://127.0.0.1:8501", "0.0.0.0", "http://192.0.2.7:8501"),
        ("http://0.0.0.0:8501", "0.0.0.0", "http://192.0.2.7:8501"),
        ("http://[::1]:8501", "::", "http://192.0.2.7:8501"),
        ("https://app.localhost:8501", "", "https://192.0.2.7:8501"),
        ("http://localhost:8501", "2001:db8::7", "http://[2001:db8::7]:8501"),
        ("http://198.51.100.2:8501", "0.0.0.0", "http://198.51.100.2:8501"),
        ("https://example.org", "127.0.0.1", "https://example.org"),
    ],
)
def test_the_address_for_phones(connect, opened, listening, first):
    assert network.origins_for_others(opened, listening, 8501)[0] == first


@pytest.mark.parametrize(
    ("opened", "listening", "advice"),
    [
        ("http://127.0.0.1:8501", "127.0.0.1", "--host 0.0.0.0"),
        ("http://localhost:8501", "localhost", "--host 0.0.0.0"),
        ("http://localhost", "127.0.0.1", "a proxy or a tunnel at localhost,"),
        ("http://localhost:9000", "0.0.0.0", "a proxy or a tunnel at localhost:9000"),
        ("http://localhost:8501", "0.0.0.0", "no network"),
    ],
)
def test_why_phones_cannot_come(connect, opened, listening, advice):
    connect(LAPTOP, down=("docker0", "eth0", "wlan0"))
    with pytest.raises(BicutError, match=advice):
        network.origins_for_others(opened, listening, 8501)


def test_a_container_bridge_alone_is_no_network(connect):
    connect(LAPTOP, down=("eth0", "wlan0"))
    assert network.own_addresses() == []


def test_each_step_has_a_code_on_the_chosen_network(lecturer):
    offer = room.invitation(REQUEST, 3)
    assert offer["origins"] == ["http://192.0.2.7:8501", "http://169.254.3.3:8501"]
    link = f"http://192.0.2.7:8501/bicut/Lesson?predict=1&g={state.snapshot()}"
    assert list(map(decoded, offer["codes"])) == [f"{link}&step={step}" for step in (1, 2, 3)]
    (code,) = room.invitation(REQUEST | {"origin": offer["origins"][1]}, 0)["codes"]
    assert decoded(code) == link.replace("192.0.2.7", "169.254.3.3")


def test_a_large_graph_needs_no_larger_code(lecturer):
    (small,) = room.invitation(REQUEST, 1)["codes"]
    names = [f"town {i}" for i in range(5000)]
    arcs = tuple((names[i - 1], names[i], i + 1) for i in range(5000))
    state.start(state.Visit(GraphDocument(tuple(names), arcs)))
    (large,) = room.invitation(REQUEST, 1)["codes"]
    assert (len(large["rows"]), large["link"] == small["link"]) == (len(small["rows"]), False)


def test_too_long_an_address_is_refused(lecturer):
    offer = room.invitation(REQUEST | {"address": f"https://example.org/{'course/' * 40}Lesson"}, 3)
    assert "too long" in offer["problem"]
    assert "codes" not in offer


def test_a_scanned_link_stays_as_it_was_shown(lecturer):
    state.load_sample("fan")
    state.choose("chapter", "shown")
    key = state.snapshot()
    state.choose("chapter", "later")
    assert state.snapshot() != key
    state.load_sample("cycle")
    for _student in range(2):
        st.session_state.clear()
        assert state.resume(key)
        assert (state.graph().arcs, state.choices()) == (samples.load("fan").arcs, {"chapter": "shown"})
        state.choose("chapter", "their own")


@pytest.mark.parametrize("path", ["https://example.org/bicut", "my course", "/a/../b", "bicut?x=1"])
def test_a_base_path_is_only_a_path(path):
    with pytest.raises(BicutError, match="--base-path takes only the path"):
        launch.launch(None, "127.0.0.1", None, True, path)

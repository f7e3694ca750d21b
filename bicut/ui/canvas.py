"""Streamlit components that draw on the shared canvas."""

import base64
import uuid
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from bicut.render import assets
from bicut.render.payload import LOOK
from bicut.render.scene import NARROW, WIDE, Canvas


def likely_canvas() -> Canvas:
    """Guess from the kind of browser, until a component has said how wide it is."""
    return NARROW if "Mobi" in st.context.headers.get("User-Agent", "") else WIDE


def canvas_component(name: str, js: Sequence[Path], css: Sequence[Path]) -> Callable[..., Any]:
    """Return a function that mounts a component whose files follow the canvas's own.

    Its script finds the address of vis-network in `data.vis`, and the colours in `data.look`.
    """
    script = assets.bundle([*assets.CANVAS_JS, *js])
    style = assets.bundle([*assets.CANVAS_CSS, *css])

    def mount(*, key: str, data: Mapping[str, Any], **options: Any) -> Any:
        # Declaring a folder as a component makes Streamlit serve it, once and cached.
        library = declare_component("vis", path=assets.vis_folder())
        shared = {"vis": f"component/{library.name}/vis-network.min.js", "look": LOOK}
        component = st.components.v2.component(name, js=script, css=style)
        # In a keyed container the component is seldom remounted when an element appears above it.
        with st.container(key=f"{key}-canvas"):
            return component(key=key, data={**data, **shared}, **options)

    return mount


def download(name: str, content: bytes) -> dict[str, str]:
    """Return a file as `saveFile` in dom.js takes it. Its id tells a new request from a rerun."""
    return {"id": uuid.uuid4().hex, "name": name, "base64": base64.b64encode(content).decode()}

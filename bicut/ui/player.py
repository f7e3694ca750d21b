"""A story in the page. All its frames are sent at once, and the browser steps through them."""

import hashlib
import json
import pickle
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import streamlit as st

from bicut import render
from bicut.render import assets
from bicut.render.payload import payload
from bicut.render.scene import NARROW, WIDE, View
from bicut.story.frame import Story
from bicut.ui import room
from bicut.ui.canvas import canvas_component, download, likely_canvas
from bicut.ui.frame.escaping import plain

_HERE = Path(__file__).parent
_mount = canvas_component(
    "bicut_player",
    [*assets.PLAYER_JS, _HERE / "room.js", _HERE / "player.js"],
    [*assets.PLAYER_CSS, _HERE / "room.css"],
)

_CANVAS = "player-canvas"
# From the words in the menu to the file's suffix, and whether it holds every step.
_EXPORTS = {
    "Picture (SVG)": (".svg", False),
    "Picture (PNG)": (".png", False),
    "Picture (TikZ)": (".tex", False),
    "Slides (Beamer)": (".tex", True),
    "Player (one HTML file)": (".html", True),
}


def show_story(story: Story, *, key: str, pick: bool = False, **options: Any) -> str | None:
    """Show a story. With `pick`, a click on a node reruns the script, and that run gets the node's name."""
    picked = _show(story, key=key, pick=pick, **options)
    return picked if picked in story.graph.nodes else None


def pick_cut_arc(story: Story, *, key: str, **options: Any) -> tuple[str, str] | None:
    """Show a story. A click on a marked arc reruns the script, and that run gets its tail and head."""
    match _show(story, key=key, pick_arcs=True, **options):
        case [str(tail), str(head)]:
            return tail, head
    return None


def _show(
    story: Story,
    *,
    key: str,
    pick: bool = False,
    pick_arcs: bool = False,
    step: int | None = None,
    url_step: bool = True,
    height: int | None = None,
    predict: bool = False,
    exports: bool = True,
    ways: Sequence[int] = (),
    on_leave: Callable[[int], None] | None = None,
    on_open: Callable[[str], None] | None = None,
) -> Any:
    """Mount the player, and return what was picked.

    Steps count from 1. With `url_step` the current one is kept in the address, and the player opens there
    unless `step` is given. With no `height` the player fills the window. A step past the first or the last
    frame calls `on_leave` with −1 or 1, if that is one of `ways`. `on_open` gets the name of a chapter.
    """
    # Hashing a pickle is far quicker than Streamlit's walk through a large story.
    plot, story_id, text = _prepared(hashlib.sha256(pickle.dumps(story)).hexdigest(), _canvas(), story)
    file_key = f"{key}-file"
    notes = st.session_state.setdefault(f"{key}-notes", [])
    url_step = url_step and len(story.frames) > 1
    room_request = st.session_state.get(key, {}).get("room")

    def change_canvas() -> None:
        if name := st.session_state[key].get("canvas"):
            st.session_state[_CANVAS] = name

    def leave() -> None:
        if on_leave and (way := st.session_state[key].get("leave")) in ways:
            on_leave(way)

    def open_chapter() -> None:
        if on_open and (name := st.session_state[key].get("open")):
            on_open(name)

    def build_file() -> None:
        if request := st.session_state[key].get("export"):
            st.session_state[file_key] = _file(story, request, notes.append)

    while notes:
        st.toast(plain(notes.pop()), duration="long")

    data = {
        "key": key,
        "id": story_id,
        "plot": plot,
        "story": text,
        "step": step,
        "urlStep": url_step,
        "height": height,
        "pick": pick,
        "pickArcs": pick_arcs,
        "predict": predict,
        "ways": list(ways),
        "formats": list(_EXPORTS) if exports else [],
        "file": st.session_state.get(file_key),  # kept, since a second rerun may overtake the first
        "room": room_request and room.invitation(room_request, len(story.frames) if url_step else 0),
    }
    handlers = {
        "on_picked_change": lambda: None,
        "on_room_change": lambda: None,
        "on_leave_change": leave,
        "on_open_change": open_chapter,
        "on_export_change": build_file,
        "on_canvas_change": change_canvas,
    }
    return _mount(key=key, data=data, **handlers).picked


def _canvas() -> str:
    return str(st.session_state.get(_CANVAS, likely_canvas().name))


@st.cache_resource(max_entries=48, show_spinner=False)
def _prepared(digest: str, canvas: str, _story: Story) -> tuple[str, str, str]:
    """Return the story as JSON, after a name for its words and one that changes only when the JSON does."""
    content = payload(_story, [NARROW if canvas == NARROW.name else WIDE])
    words = [(frame["title"], frame["sentence"]) for frame in content["frames"]]
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    plot, whole = (hashlib.sha256(one.encode()).hexdigest() for one in (repr(words), text))
    return plot, whole, text


def _file(story: Story, request: dict[str, Any], warn: Callable[[str], None]) -> dict[str, str]:
    suffix, whole = _EXPORTS[request["format"]]
    step = None if whole else min(request["step"], len(story.frames))
    content = render.to_bytes(
        story,
        suffix,
        step,
        View(request["view"]) if request["view"] in list(View) else None,
        flow=request["flow"],
        dark=request["dark"],
        warn=warn,
    )
    name = re.sub(r"\W+", "-", story.title.lower()).strip("-")[:60] or "bicut"
    name += f"-step-{step}" if step and len(story.frames) > 1 else ""
    return download(name + suffix, content)

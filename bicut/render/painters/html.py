"""The player in a page that needs no server: one file with all inside, or a page that shares its scripts."""

import gzip
import json
import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from functools import cache
from html import escape

from bicut.render import assets
from bicut.render.payload import LOOK, payload
from bicut.render.scene import NARROW, WIDE, View
from bicut.story.frame import Story

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
{head}
</head>
<body class="{kind}">
{body}
</body>
</html>
"""


def page(title: str, head: str, body: str, *, playing: bool = False) -> str:
    return _PAGE.format(title=escape(title), head=head, body=body, kind="playing" * playing)


def packed(story: Story) -> str:
    """Return a story for both canvases, as Base64 of gzipped JSON."""
    text = json.dumps(payload(story, (WIDE, NARROW)), separators=(",", ":"))
    return b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


@cache
def script() -> str:
    """Return vis-network and the player as one classic script, since a page on disk may load no module."""
    library = (assets.vis_folder() / "vis-network.min.js").read_text(encoding="utf-8")
    ours = assets.bundle([*assets.CANVAS_JS, *assets.PLAYER_JS, assets.WEB / "standalone.js"])
    ours = re.sub(r"^export ", "", ours, flags=re.MULTILINE)
    library = re.sub(r"//# sourceMappingURL=\S+", "", library)
    return f'{library}\n;(() => {{\n"use strict";\n{ours}\nwindow.showStandalone = showStandalone;\n}})();\n'


def style() -> str:
    return assets.bundle([*assets.CANVAS_CSS, *assets.PLAYER_CSS, assets.WEB / "standalone.css"])


def player(
    title: str,
    parts: Sequence[Mapping[str, str]],
    *,
    beside: str = "",
    step: int = 1,
    view: View | None = None,
    predict: bool = False,
) -> str:
    """Return a page's main element. A part has a name, a title, and its story `packed` or in a `script`."""
    options = "".join(f"<option>{escape(part['title'])}</option>" for part in parts)
    chooser = f'<select class="parts" aria-label="Part">{options}</select>' * (len(parts) > 1)
    settings = {"look": LOOK, "parts": parts, "step": step, "view": view, "predict": predict}
    data = json.dumps(settings, separators=(",", ":")).replace("<", "\\u003c")  # a title may hold </script>
    return (
        f'<main><div class="bar"><h1>{escape(title)}</h1>{chooser}{beside}</div>'
        f'<div class="stage"></div></main>\n'
        f"<script>showStandalone({data});</script>"
    )


def document(story: Story, step: int = 1, view: View | None = None) -> str:
    part = {"name": "story", "title": story.title, "packed": packed(story)}
    head = f"<style>{style()}</style>\n<script>{script()}</script>"
    return page(story.title, head, player(story.title, [part], step=step, view=view), playing=True)


def inline_frame(story: Story) -> str:
    """Return the player as HTML for a notebook. A frame keeps its styles and keys apart from other cells."""
    return (
        f'<iframe title="{escape(story.title)}" srcdoc="{escape(document(story))}" allow="fullscreen" '
        'style="width: 100%; height: 680px; border: none"></iframe>'
    )

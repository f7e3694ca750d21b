"""The player in a page that needs no server: one file with all inside, or a page that shares its scripts."""

import gzip
import json
import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from functools import cache
from html import escape

from bicut.render import assets
from bicut.render.packing import Json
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
    return _gzipped(payload(story, (WIDE, NARROW)))


def _gzipped(content: Json) -> str:
    text = json.dumps(content, separators=(",", ":"))
    return b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


@cache
def script() -> str:
    """Return vis-network and the player as one classic script, since a page on disk may load no module."""
    library = (assets.vis_folder() / "vis-network.min.js").read_text(encoding="utf-8")
    hosts = [assets.WEB / "standalone.js", assets.WEB / "stages" / "offline.js"]
    ours = assets.bundle([*assets.CANVAS_JS, *assets.PLAYER_JS, *assets.STAGES_JS, *hosts])
    ours += "\nObject.assign(window, { showStandalone, showStages });"
    ours = re.sub(r"^export ", "", ours, flags=re.MULTILINE)
    library = re.sub(r"//# sourceMappingURL=\S+", "", library)
    return f'{library}\n;(() => {{\n"use strict";\n{ours}\n}})();\n'


def style() -> str:
    return assets.bundle(
        [*assets.CANVAS_CSS, *assets.PLAYER_CSS, *assets.STAGES_CSS, assets.WEB / "standalone.css"]
    )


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
    settings = {"parts": parts, "step": step, "view": view, "predict": predict}
    return _main(title, chooser + beside, "showStandalone", settings)


def stages(title: str, solved: Json, links: Mapping[str, tuple[str, str]], beside: str = "") -> str:
    """Return a page's main element. `links` gives a panel the name and the address of a page."""
    return _main(title, beside, "showStages", {"packed": _gzipped(solved), "links": links})


def _main(title: str, beside: str, function: str, settings: Json) -> str:
    data = json.dumps({"look": LOOK, **settings}, separators=(",", ":"))
    data = data.replace("<", "\\u003c")  # a title may hold </script>
    return (
        f'<main><div class="bar"><h1>{escape(title)}</h1>{beside}</div><div class="stage"></div></main>\n'
        f"<script>{function}({data});</script>"
    )


def whole_page(title: str, main: str) -> str:
    """Return one file with all inside."""
    return page(title, f"<style>{style()}</style>\n<script>{script()}</script>", main, playing=True)


def document(story: Story, step: int = 1, view: View | None = None) -> str:
    part = {"name": "story", "title": story.title, "packed": packed(story)}
    return whole_page(story.title, player(story.title, [part], step=step, view=view))


def inline_frame(title: str, content: str) -> str:
    """Return a page as HTML for a notebook. A frame keeps its styles and keys apart from other cells."""
    return (
        f'<iframe title="{escape(title)}" srcdoc="{escape(content)}" allow="fullscreen" '
        'style="width: 100%; height: 680px; border: none"></iframe>'
    )

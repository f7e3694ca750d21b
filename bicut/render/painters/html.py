"""A story as one HTML file, with the player and vis-network inside."""

import json
import re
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
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ display: grid; grid-template: auto minmax(470px, 1fr) / minmax(0, 1fr); box-sizing: border-box;
  height: 100dvh; margin: 0; padding: 0 12px 12px; }}
h1 {{ margin: 10px 4px; font: 600 20px system-ui, sans-serif; }}
{style}</style>
</head>
<body>
<h1>{title}</h1>
<main></main>
<script>{library}</script>
<script type="module">
{script}
const data = {data};
const onStep = (step) => location.replace(`#step=${{step}}`);
const player = await createPlayer(document.querySelector("main"), data, {{ onStep }});
player.modes.view = data.view;
player.load(data.story, {{ step: Number(/step=(\\d+)/.exec(location.hash)?.[1] ?? data.step) }});
player.root.focus();
</script>
</body>
</html>
"""


def document(story: Story, step: int = 1, view: View | None = None) -> str:
    library = (assets.vis_folder() / "vis-network.min.js").read_text(encoding="utf-8")
    content = {"look": LOOK, "story": payload(story, (WIDE, NARROW)), "step": step, "view": view}
    data = json.dumps(content, separators=(",", ":"))
    return _PAGE.format(
        title=escape(story.title),
        style=assets.bundle([*assets.CANVAS_CSS, *assets.PLAYER_CSS]),
        library=re.sub(r"//# sourceMappingURL=\S+", "", library),
        script=assets.bundle([*assets.CANVAS_JS, *assets.PLAYER_JS]),
        data=data.replace("<", "\\u003c"),  # a name such as </script> must not end the script
    )

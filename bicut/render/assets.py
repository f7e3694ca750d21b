"""The browser's files. They are ES modules, joined into one script so that nothing needs building."""

import re
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

WEB = Path(__file__).with_name("web")
ADDRESS_JS = WEB / "address.js"
_CANVAS = "address dom curves packing labels clouds zoom paint previews vis_loader stage picking gestures"
_SHARED = "costs graph lighting"  # by the player and Stages
_PLAYER = (
    f"{_SHARED} explorer glossary poses motion quiz predict game trial chart progress stages/pane pane_row "
    "targets panels keys controls player"
)
_STAGES = "pane touch node_chooser tools strip board keys"
CANVAS_JS, SHARED_JS, PLAYER_JS = (
    [WEB / f"{name}.js" for name in names.split()] for names in (_CANVAS, _SHARED, _PLAYER)
)
STAGES_JS = [WEB / "stages" / f"{name}.js" for name in _STAGES.split()]
_PANE_CSS = WEB / "stages" / "pane.css"
STAGES_CSS = [_PANE_CSS, WEB / "stages" / "stages.css"]
CANVAS_CSS = [WEB / "canvas.css"]
PLAYER_CSS = [WEB / "player.css", _PANE_CSS, WEB / "lesson.css"]


def bundle(files: Iterable[Path]) -> str:
    text = "\n".join(file.read_text(encoding="utf-8") for file in dict.fromkeys(files))
    return re.sub(r"^import\s[^;]*;\n", "", text, flags=re.MULTILINE)


def vis_folder() -> Path:
    """Return where pyvis keeps vis-network. Importing pyvis would import IPython."""
    spec = find_spec("pyvis")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("pyvis is not installed")
    return Path(spec.origin).parent / "lib" / "vis-9.1.2"

"""A tab of a browser that we drive over WebDriver, since Playwright drives only builds of its own."""

import json
import os
import time

PATIENCE = int(os.environ.get("BICUT_PATIENCE", 60_000)) / 1000  # nothing here measures speed
ENTER, RIGHT = "\ue007", "\ue014"


def awaited(look, what):
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, f"The browser never showed {what}"
        time.sleep(0.1)
    return found


class Tab:
    """Each protocol adds `open(url)`, `_evaluate(expression)` and `_act(source)`."""

    def read(self, expression):
        """Evaluate an expression, in which `find(selector)` looks inside components too."""
        script = f"""(() => {{
            const find = (selector, root = document) => root.querySelector(selector) ??
                [...root.querySelectorAll("*")].map(one => one.shadowRoot && find(selector, one.shadowRoot))
                    .find(Boolean);
            return JSON.stringify(({expression}) ?? null);
        }})()"""
        return json.loads(self._evaluate(script))

    def wait_for(self, expression):
        return awaited(lambda: self.read(expression), expression)

    def middle(self, selector):
        box = self.wait_for(f"find({json.dumps(selector)})?.getBoundingClientRect()")
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def type(self, text):
        actions = [{"type": kind, "value": key} for key in text for kind in ("keyDown", "keyUp")]
        self._perform("key", actions)

    def point(self, *places, pressed=False):
        """Move the mouse through the places. If `pressed`, that is a click or a drag."""
        first, *rest = [{"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in places]
        down, up = ([{"type": kind, "button": 0}] * pressed for kind in ("pointerDown", "pointerUp"))
        self._perform("pointer", [first, *down, *rest, *up])

    def _perform(self, device, actions):
        self._act({"type": device, "id": device, "actions": actions})

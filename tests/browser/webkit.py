"""WebKitGTK, which has Safari's engine, over classic WebDriver on a display of its own."""

import json
import os
import shutil
import signal
import socket
import subprocess
import urllib.error
import urllib.request
from contextlib import contextmanager, suppress

from tests.browser.tab import PATIENCE, Tab, awaited

INSTALLED = all(map(shutil.which, ("WebKitWebDriver", "xvfb-run")))


@contextmanager
def running(home):
    """Yield the tab of a new MiniBrowser, which keeps its files in the given empty folder."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24 -nolisten tcp"]
    call = [*display, "WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"]
    environment = os.environ | {
        "HOME": str(home),
        "TMPDIR": str(home),
        "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
    }
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(call, env=environment, start_new_session=True, **quiet) as process:
        try:
            yield _ClassicTab(f"http://127.0.0.1:{port}")
        finally:
            os.killpg(process.pid, signal.SIGTERM)  # the display, the driver and the browser


class _ClassicTab(Tab):
    def __init__(self, driver):
        self._root = driver
        awaited(self._listens, "its driver")
        self._root += "/session/" + self.send("session", capabilities={})["sessionId"]
        self.send("window/rect", width=1366, height=860)

    def send(self, command, **params):
        """A command without parameters is a question."""
        body = json.dumps(params).encode() if params else None
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with opener.open(f"{self._root}/{command}", body, PATIENCE) as reply:
                return json.load(reply)["value"]
        except urllib.error.HTTPError as error:
            raise AssertionError(error.read().decode()) from None

    def open(self, url):
        self.send("url", url=url)

    def _listens(self):
        with suppress(OSError):
            return self.send("status")

    def _evaluate(self, expression):
        return self.send("execute/sync", script=f"return {expression}", args=[])

    def _act(self, source):
        self.send("actions", actions=[source])

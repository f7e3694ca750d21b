"""The app on a port of its own, for the load run and the browser tests."""

import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def serving(*arguments: str, port: int = 0, **options: Any) -> Iterator[str]:
    """Run `bicut app` on a port of the loopback address, by default a free one, and yield its address."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    address = f"http://127.0.0.1:{port}"
    call = [sys.executable, "-m", "bicut", "app", *arguments, "--headless", "--port", str(port)]
    with subprocess.Popen(call, stdout=subprocess.DEVNULL, **options) as process:
        try:
            for _ in range(600):
                assert process.poll() is None, "the app ended before it listened"
                try:
                    urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address).close()
                    break
                except urllib.error.HTTPError:  # under a base path
                    break
                except OSError:
                    time.sleep(0.2)
            yield address
        finally:
            process.kill()

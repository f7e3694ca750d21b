"""Time the app from its command to its first picture in Chromium, with no compiled code and then with it.

python -m benchmarks.first_start
"""

import os
import shutil
import tempfile
import time

from playwright.sync_api import Browser, sync_playwright

from benchmarks.server import serving
from benchmarks.tables import heading, row, show


def _start(browser: Browser, cache: str) -> tuple[float, float]:
    """Return the seconds to the first picture, and to the solved one."""
    with browser.new_page() as page:
        page.set_default_timeout(120_000)
        start = time.perf_counter()
        with serving(env=os.environ | {"NUMBA_CACHE_DIR": cache}) as address:
            page.goto(address)
            page.locator(".player canvas").first.wait_for()
            drawn = time.perf_counter()
            page.locator(".player", has_text="of total weight").wait_for()
            return drawn - start, time.perf_counter() - start


def main() -> None:
    path = os.environ.get("BICUT_CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as cache:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        first, later = _start(browser, cache), _start(browser, cache)
    heading("Start", "First picture", "Solved picture")
    row("First", *map(show, first))
    row("Later", *map(show, later))
    print(f"\nThe first start takes {first[0] / later[0]:.2f} times as long to its first picture.")


if __name__ == "__main__":
    main()

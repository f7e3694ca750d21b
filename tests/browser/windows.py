"""Chromium's windows: what they must not do, and how one is handed from test to test."""

from urllib.parse import urlsplit

from tests.browser.helpers import ROOM_HOST
from tests.browser.tab import PATIENCE

# Playwright's methods that start so have effects that outlast a page load.
_LASTING = ("add_", "expose_", "grant_", "install", "new_", "on", "route", "set_")


class Window:
    """A page in a browser context of its own."""

    def __init__(self, browser, **options):
        context = browser.new_context(
            **{"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce", **options}
        )
        context.set_default_timeout(PATIENCE * 1000)
        context.on("request", self._note)  # routing would turn the cache off
        self.page, self._faults, self._origins = context.new_page(), [], set()
        self.page.on("pageerror", lambda error: self._faults.append(error.stack or error.message))
        self._context = context

    def take_faults(self):
        """Return the errors and the requests to other hosts since this was last asked."""
        for page in self._context.pages:
            self._faults += page.get_by_test_id("stException").all_inner_texts()
        faults, self._faults = self._faults, []
        return faults

    def close(self):
        self._context.close()

    def _note(self, request):
        if (url := urlsplit(request.url)).scheme.startswith("http"):
            self._origins.add(f"{url.scheme}://{url.netloc}")
            if url.hostname not in ("127.0.0.1", ROOM_HOST):
                self._faults.append(f"request to {request.url}")


class SharedWindow(Window):
    """One that has compiled Streamlit's scripts loads a page with less than half the work of a new one."""

    def __init__(self, browser):
        super().__init__(browser)
        self._altered = False
        for owner in (self.page, self._context, self._context.clock):
            for name in dir(owner):
                if name.startswith(_LASTING):
                    setattr(owner, name, self._altering(getattr(owner, name)))

    def wipe(self, app):
        """Make it as good as new, or return False if a test did more to it than visit files and this app."""
        if self._altered or self._context.pages != [self.page] or self._origins - {app}:
            return False
        if self._origins:  # the app stores its graph as it is left, so the storage is cleared from outside it
            self.page.goto(f"{app}/_stcore/health")
            self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
            self._context.clear_cookies()
        else:
            self.page.goto("about:blank")
        self._origins.clear()
        self.page.emulate_media(
            color_scheme="light", reduced_motion="reduce", media="null", forced_colors="null"
        )
        self.page.mouse.move(0, 0)
        self.page.mouse.up()
        return True

    def _altering(self, method):
        def call(*arguments, **options):
            self._altered = True
            return method(*arguments, **options)

        return call

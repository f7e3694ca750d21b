"""A window that is handed on must not carry one test's state into the next."""

from tests.browser.windows import SharedWindow

STORED = "localStorage.length + sessionStorage.length"


def test_a_window_is_handed_on_empty_or_not_at_all(browser, server):
    window = SharedWindow(browser)
    window.page.goto(f"{server}/_stcore/health")
    window.page.evaluate(
        "sessionStorage.tab = 1, addEventListener('pagehide', () => { localStorage.graph = 1 })"
    )
    assert window.wipe(server)
    assert window.page.evaluate(STORED) == 0
    window.page.context.add_init_script("window.left = true")
    assert not window.wipe(server)
    window.close()

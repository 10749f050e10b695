import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.dashboard import Dashboard
from tests.serving import do_without, fresh_cache, launch_chromium, serving

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session", autouse=True)
def jobs_at_full_priority():
    """Or how long a job took would depend on which tests were running beside it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VAXBOARD_JOB_NICENESS", "0")
        yield


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        if chromium is None:
            do_without("No Chromium: install it, or run `uv run playwright install chromium`.")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with serving(
        VAXBOARD_CACHE_DIR=fresh_cache(tmp_path_factory.mktemp("cache")), VAXBOARD_JOBS_AT_ONCE=1
    ) as running:
        yield running


@pytest.fixture
def board(browser, server, tmp_path):
    """A visitor. Any console error, or request to another server, fails the test."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    dashboard = Dashboard(context.new_page(), server.address, tmp_path)
    yield dashboard
    context.close()
    assert dashboard.errors == []
    assert [url for url in dashboard.requests if not url.startswith(dashboard.address)] == []

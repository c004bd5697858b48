"""Opens pages in headless Chromium with the network off, and records what they ask for and complain of."""

import shutil
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def chromium():
    """Gives `visit(path, width)`, which returns the page with its `requests` and `errors`."""
    executable = next(filter(None, map(shutil.which, _NAMES)), None)
    if executable is None:
        pytest.skip("no Chromium is on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=_FLAGS)
        context = browser.new_context(offline=True)

        def visit(path, width=1280):
            for earlier in context.pages:
                earlier.close()
            page, requests, errors = context.new_page(), [], []
            page.set_viewport_size({"width": width, "height": 900})
            page.on("request", lambda request: requests.append(request.url))
            page.on("pageerror", lambda error: errors.append(str(error)))
            page.on("console", lambda message: message.type == "error" and errors.append(message.text))
            page.goto(path.as_uri())
            return SimpleNamespace(page=page, requests=requests, errors=errors)

        yield visit
        browser.close()

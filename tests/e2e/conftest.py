"""The real demo, and a browser on it."""

import os
import re
import shutil
import subprocess
import sys
import time
from types import SimpleNamespace

import aiohttp
from playwright.async_api import async_playwright, expect
import pytest

from ..helpers.translations import ROOT

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
expect.set_options(timeout=30_000)


class Demo:
    def __init__(self, folder):
        self.folder, self.log, self.port = folder, folder / "log", 0

    def start(self):
        command = [sys.executable, "-m", "demo", f"--port={self.port}"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, f"--config={self.folder / 'config'}"],
                cwd=ROOT,
                stdout=log,
                stderr=log,
            )
        pattern = r"The demo is at (http://127\.0\.0\.1:(\d+))"
        while not (found := re.search(pattern, self.log.read_text())):
            assert self.process.poll() is None, self.log.read_text()
            time.sleep(0.1)
        self.url, self.port = found.groups()

    def stop(self):
        self.process.terminate()
        self.process.wait()


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.timeout(300))
    # They share one demo, and so one process.
    item.add_marker(pytest.mark.xdist_group("demo"))


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    demo = Demo(tmp_path_factory.mktemp("demo"))
    try:
        demo.start()
        yield demo
    finally:
        demo.stop()


@pytest.fixture
async def api(demo, socket_enabled):
    """Log in as the frontend does, and return calls to the REST API."""
    client = {"client_id": f"{demo.url}/"}
    connector = aiohttp.TCPConnector(
        force_close=True, resolver=aiohttp.ThreadedResolver()
    )
    async with aiohttp.ClientSession(
        demo.url, connector=connector, raise_for_status=True
    ) as session:

        async def request(method, path, **body):
            async with session.request(method, path, **body) as reply:
                return await reply.json()

        login = {"handler": ["trusted_networks", None], "redirect_uri": demo.url}
        code = (await request("POST", "/auth/login_flow", json=client | login))[
            "result"
        ]
        grant = {"grant_type": "authorization_code", "code": code}
        token = await request("POST", "/auth/token", data=client | grant)
        session.headers["Authorization"] = f"Bearer {token['access_token']}"
        yield SimpleNamespace(
            request=request,
            state=lambda entity: request("GET", f"/api/states/{entity}"),
            call=lambda action, **data: request(
                "POST", f"/api/services/{action.replace('.', '/')}", json=data
            ),
        )


@pytest.fixture
async def open_page(demo, api):
    """Return a function that opens a page. An error in the card fails the test."""
    if not CHROMIUM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "No Chromium on the PATH"
        )
    # Drawing the demo's effects without a graphics card would take most of the time.
    states = await api.request("GET", "/api/states")
    moving = [each["entity_id"] for each in states if each["attributes"].get("effect")]
    await api.call("light.turn_on", entity_id=moving, effect="off", transition=0)
    errors = []
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"]
        )

        async def open_page(path="/", **options):
            page = await browser.new_page(
                base_url=demo.url,
                # A service worker would reload the page in the middle of a test.
                service_workers="block",
                **{"viewport": {"width": 1400, "height": 1000}} | options,
            )
            page.on("pageerror", lambda error: errors.append(error.stack or ""))
            await page.goto(path)
            return page

        yield open_page
        await browser.close()
    assert not [stack for stack in errors if "/spi_led_strip/" in stack]

"""The real demo, and a browser on it."""

from contextlib import AsyncExitStack
import json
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

# The headless shell takes a third less work to start and to load a page.
_BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser")
CHROMIUM = next(filter(None, map(shutil.which, _BROWSERS)), None)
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

        async def log_in(user=None):
            login = {"handler": ["trusted_networks", None], "redirect_uri": demo.url}
            step = await request("POST", "/auth/login_flow", json=client | login)
            if user:
                path = f"/auth/login_flow/{step['flow_id']}"
                step = await request("POST", path, json=client | {"user": user})
            grant = {"grant_type": "authorization_code", "code": step["result"]}
            return await request("POST", "/auth/token", data=client | grant)

        token = await log_in()
        session.headers["Authorization"] = f"Bearer {token['access_token']}"

        async def command(**message):
            async with session.ws_connect("/api/websocket") as socket:
                login = {"type": "auth", "access_token": token["access_token"]}
                for each in (login, {"id": 1, **message}):
                    await socket.receive_json()
                    await socket.send_json(each)
                return (await socket.receive_json())["result"]

        yield SimpleNamespace(
            command=command,
            request=request,
            log_in=log_in,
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
    await api.call("light.turn_off", entity_id="light.steps", transition=0)
    errors = []
    async with async_playwright() as playwright, AsyncExitStack() as browsers:

        async def open_page(path="/", user=None, **options):
            # One profile for all tests, since its caches halve the time to load.
            browser = await playwright.chromium.launch_persistent_context(
                demo.folder / "browser",
                executable_path=CHROMIUM,
                args=["--disable-gpu", "--disable-quic"],
                base_url=demo.url,
                # A service worker would reload the page in the middle of a test.
                service_workers="block",
                **{"viewport": {"width": 1400, "height": 1000}} | options,
            )
            browsers.push_async_callback(browser.close)
            (page,) = browser.pages
            page.on("pageerror", lambda error: errors.append(error.stack or ""))
            client = {"hassUrl": demo.url, "clientId": f"{demo.url}/", "expires": 0}
            tokens = json.dumps(await api.log_in(user) | client)
            await page.add_init_script(f"localStorage.hassTokens = {tokens!r}")
            await page.goto(path)
            return page

        yield open_page
    assert not [stack for stack in errors if "/spi_led_strip/" in stack]


@pytest.fixture
async def open_as(api, open_page):
    """Return a function that opens a page as a new user of a group."""
    users = []

    async def open_as(group, **options):
        made = await api.command(
            type="config/auth/create", name=group, group_ids=[group]
        )
        users.append(made["user"]["id"])
        return await open_page(user=users[-1], **options)

    yield open_as
    # The demo logs in by itself only while it has one user.
    for user in users:
        await api.command(type="config/auth/delete", user_id=user)

"""The app against the PNG way (png_app.py), each driven in Chromium on loopback."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
import psutil
from playwright.sync_api import Page, sync_playwright

# Each of these moves the whole curve, and is dragged once, so that no frame comes from a cache.
SLIDERS = {
    "plate": "speed",
    "jets": "gas_temperature",
    "pool": "water_temperature",
    "tube": "relative_humidity",
    "droplet": "speed",
}
_DRAG_SECONDS = 2.0
_FURTHER_VISITORS = 20
_COUNT_FRAMES = """(element, attribute) => {
  window.frameCount = 0;
  window.counter?.disconnect();
  window.counter = new MutationObserver(() => window.frameCount++);
  window.counter.observe(element, {attributeFilter: [attribute]});
}"""


class Timings(NamedTuple):
    seconds_to_open: float
    frames_a_second: dict[str, float]
    megabytes: tuple[float, float] = (0, 0)  # with one visitor, and for each further one


@contextlib.contextmanager
def server_of(*command: str) -> Iterator[tuple[str, psutil.Process]]:
    """The address of a server that is ready, and its process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).resolve().parents[1])}
    arguments = [sys.executable, "-m", *command, "--no-browser", f"--port={port}"]
    server = psutil.Popen(
        arguments, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    try:
        while not any(link.status == "LISTEN" for link in server.net_connections()):
            assert server.poll() is None, f"{command} did not start"
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/", server
    finally:
        for process in [*server.children(recursive=True), server]:
            with contextlib.suppress(psutil.Error):
                process.kill()


@contextlib.contextmanager
def served(*command: str) -> Iterator[tuple[Page, str, psutil.Process]]:
    """A page too."""
    with server_of(*command) as (address, server), sync_playwright() as playwright:
        quiet = ["--disable-gpu", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
        context = browser.new_context(viewport={"width": 1280, "height": 720})
        context.route(re.compile(r"^https?://(?!127\.0\.0\.1[:/])"), lambda route: route.abort())
        context.set_default_timeout(120_000)
        yield context.new_page(), address, server


def _frames_while_dragging(page: Page, slider: Any, shown: Any, attribute: str) -> float:
    box = slider.bounding_box()
    y = box["y"] + box["height"] / 2
    # Which brings the handle here, to be taken hold of.
    page.mouse.click(box["x"] + 0.05 * box["width"], y)
    page.wait_for_timeout(1500)
    shown.evaluate(_COUNT_FRAMES, attribute)
    page.mouse.down()
    start = time.perf_counter()
    while (share := (time.perf_counter() - start) / _DRAG_SECONDS) < 1:
        page.mouse.move(box["x"] + (0.05 + 0.9 * share) * box["width"], y)
        time.sleep(0.005)
    count = page.evaluate("window.frameCount")
    page.mouse.up()
    page.wait_for_timeout(2000)  # for any requests that are still queued
    return count / _DRAG_SECONDS


@cache
def _app() -> Timings:
    with served("convection_notebooks.cli", "app") as (page, address, server):
        start = time.perf_counter()
        page.goto(address)
        page.wait_for_function("socket.readyState === WebSocket.OPEN")
        opening, rates = time.perf_counter() - start, {}
        for key in SLIDERS:
            page.get_by_role("link", name=key, exact=True).click()
            root = page.locator(f"[data-key={key}] .live")
            root.locator("summary").click()
            rates[key] = _frames_while_dragging(
                page, root.locator(f".live-{SLIDERS[key]} input"), root, "data-shown"
            )
        with_one = server.memory_info().rss / 1e6
        for _ in range(_FURTHER_VISITORS):
            other = page.context.new_page()
            other.goto(address)
            other.locator(".live-x input").press("Home")
            other.wait_for_function(
                "document.querySelector('.live').dataset.shown.split(',')[0] === '0'"
            )
        return Timings(
            opening,
            rates,
            (with_one, (server.memory_info().rss / 1e6 - with_one) / _FURTHER_VISITORS),
        )


@cache
def _pngs() -> Timings:
    cell = nbformat.v4.new_code_cell("from benchmarks import png_app\npng_app.show()")
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    with tempfile.TemporaryDirectory() as scratch:
        nbformat.write(
            nbformat.v4.new_notebook(cells=[cell], metadata={"kernelspec": kernel}),
            f"{scratch}/app.ipynb",
        )
        with served("voila", f"{scratch}/app.ipynb", "--Voila.ip=127.0.0.1") as (page, address, _):
            start = time.perf_counter()
            page.goto(address)
            page.locator(".explore img[src^=blob]:visible").wait_for()
            opening, rates = time.perf_counter() - start, {}
            for key in SLIDERS:
                page.locator(".lm-TabBar-tab", has_text=key).click()
                slider = page.locator(f".explore-{SLIDERS[key]}:visible .noUi-base")
                slider.scroll_into_view_if_needed()
                rates[key] = _frames_while_dragging(
                    page, slider, page.locator(".explore img:visible"), "src"
                )
            return Timings(opening, rates)


def frame_rate(key: str) -> float:
    return _app().frames_a_second[key] / _pngs().frames_a_second[key]


def opening_time() -> float:
    return _app().seconds_to_open / _pngs().seconds_to_open


def memory_with_one() -> float:
    return _app().megabytes[0]


def memory_for_each() -> float:
    return max(_app().megabytes[1], 0)

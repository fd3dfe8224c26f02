"""Thirty visitors dragging at once, on loopback; and the cost of a frame that is new."""

import asyncio
import json
import time
from functools import cache

import psutil
from tornado.websocket import websocket_connect

from benchmarks.live import server_of
from convection_notebooks.papers import panel_of

VISITORS = 30
_FRAMES_EACH = 100


async def _drag(address: str, key: str, visitor: int) -> None:
    """To and fro on the first slider from a place of its own, asking as a page does."""
    panel = panel_of(key)
    state, stops = panel.state(panel.opening), len(panel.controls[0].values)
    to_and_fro = [*range(stops), *range(stops - 2, 0, -1)]
    link = await websocket_connect(address.replace("http", "ws") + "frames")
    for step in range(_FRAMES_EACH):
        state[0] = to_and_fro[(7 * visitor + step) % len(to_and_fro)]
        is_moving = step % 10 != 9  # a hand that rests is sent the paper's curve too
        await link.write_message(json.dumps({"key": key, "state": state, "is_moving": is_moving}))
        assert "numbers" in json.loads(await link.read_message() or "{}")
    link.close()


def _busy_seconds(process: psutil.Process) -> float:
    return sum(process.cpu_times()[:2])


@cache
def under_load(key: str) -> tuple[float, float]:
    """A new server's mean time for a frame (s), and the frames a second that each visitor gets."""

    async def class_at_work(address: str) -> None:
        await asyncio.gather(*(_drag(address, key, visitor) for visitor in range(VISITORS)))

    with server_of("convection_notebooks.cli", "app") as (address, server):
        before, start = _busy_seconds(server), time.perf_counter()
        asyncio.run(class_at_work(address))
        busy, passed = _busy_seconds(server) - before, time.perf_counter() - start
    return busy / (VISITORS * _FRAMES_EACH), _FRAMES_EACH / passed


@cache
def slowest_slider(key: str) -> tuple[float, str]:
    """The mean time (s) of a new frame on the slider for which that is longest, and its label."""
    panel, timings = panel_of(key), []
    opening = panel.state(panel.opening)
    panel.frame(opening)
    for which, control in enumerate(panel.controls):
        if control.is_slider:
            places = [place for place in range(len(control.values)) if place != opening[which]]
            start = time.perf_counter()
            for place in places:
                panel.frame([*opening[:which], place, *opening[which + 1 :]], is_moving=True)
            timings.append(((time.perf_counter() - start) / len(places), control.label))
    return max(timings)

"""Thirty visitors dragging at once, on loopback; and the cost of a frame that is new."""

import asyncio
import gc
import json
import random
import statistics
import time
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import psutil
from CoolProp.CoolProp import PropsSI
from tornado.websocket import websocket_connect

from benchmarks.live import SLIDERS, server_of
from convection_notebooks.papers import panel_of

VISITORS = 30
_PATIENCE = 0.7  # s; panel.js greys a panel that waits longer for its frame

Drag = list[list[int]]  # the settings for which one visitor asks, in turn


class Load(NamedTuple):
    busy_seconds: float  # of the server's processor, for a frame
    frames_a_second: float  # for each visitor
    late_share: float  # of the frames


def in_step(key: str, visitor: int) -> Drag:
    """From the opening case, to and fro on the first slider. Such visitors share their frames."""
    panel = panel_of(key)
    stops, others = len(panel.controls[0].values), panel.state(panel.opening)[1:]
    to_and_fro = [*range(stops), *range(stops - 2, 0, -1)]
    return [[to_and_fro[(7 * visitor + step) % len(to_and_fro)], *others] for step in range(100)]


def on_their_own(key: str, visitor: int) -> Drag:
    """With each slider set at random, once along one that moves the whole curve."""
    panel, chance = panel_of(key), random.Random(visitor)
    state = [
        chance.randrange(len(control.values)) if control.is_slider else place
        for control, place in zip(panel.controls, panel.state(panel.opening))
    ]
    which = [control.name for control in panel.controls].index(SLIDERS[key])
    stops = len(panel.controls[which].values)
    places = [(state[which] + step) % stops for step in range(min(stops, 50))]
    return [[*state[:which], place, *state[which + 1 :]] for place in places]


async def _waits(address: str, key: str, drag: Drag) -> list[float]:
    """Ask as a page does, for one frame at a time. Returns the seconds that each took to come."""
    link, waits = await websocket_connect(address.replace("http", "ws") + "frames"), []
    for step, state in enumerate(drag):
        is_moving = step % 10 != 9  # a hand that rests is sent the paper's curve too
        start = time.perf_counter()
        await link.write_message(json.dumps({"key": key, "state": state, "is_moving": is_moving}))
        assert "numbers" in json.loads(await link.read_message() or "{}")
        waits.append(time.perf_counter() - start)
    link.close()
    return waits


def _busy_seconds(process: psutil.Process) -> float:
    return sum(process.cpu_times()[:2])


@cache
def under_load(key: str, drag_of: Callable[[str, int], Drag] = on_their_own) -> Load:
    """A class at work on a new server."""
    drags = [drag_of(key, visitor) for visitor in range(VISITORS)]
    if drag_of is on_their_own:  # the first slider only reads a curve off, so does not count
        curves = [tuple(state[1:]) for drag in drags for state in drag]
        assert len(set(curves)) == len(curves), "two visitors would share a curve"

    async def class_at_work(address: str) -> list[float]:
        each = await asyncio.gather(*(_waits(address, key, drag) for drag in drags))
        return [wait for waits in each for wait in waits]

    with server_of("convection_notebooks.cli", "app") as (address, server):
        before = _busy_seconds(server)
        waits = asyncio.run(class_at_work(address))
        busy = _busy_seconds(server) - before
    late = sum(wait > _PATIENCE for wait in waits)
    return Load(busy / len(waits), 1 / statistics.mean(waits), late / len(waits))


def _seconds_for_a_call() -> float:
    start = time.process_time()
    for _ in range(300):
        PropsSI("V", "T", 300, "P", 101325, "Air")
    return (time.process_time() - start) / 300


@cache
def slowest_slider(key: str) -> tuple[float, str]:
    """The mean cost, in calls, of a new frame on the slider where that is most; and its label.

    A frame cannot be timed twice, since it is kept. So the yardstick is timed after every few.
    """
    panel, costs = panel_of(key), []
    opening = panel.state(panel.opening)
    panel.frame(opening)
    gc.freeze()  # a server's collector would not have the benchmark's other objects to walk
    for which, control in enumerate(panel.controls):
        if not control.is_slider:
            continue
        places = [place for place in range(len(control.values)) if place != opening[which]]
        calls = 0.0
        for first in range(0, len(places), 10):
            start = time.process_time()
            for place in places[first : first + 10]:
                panel.frame([*opening[:which], place, *opening[which + 1 :]], is_moving=True)
            calls += (time.process_time() - start) / _seconds_for_a_call()
        costs.append((calls / len(places), control.label))
    return max(costs)

"""The live panels: their frames, and then the app in headless Chromium."""

import asyncio
import functools
import itertools
import json
import random
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from urllib.parse import urlparse
from xml.etree import ElementTree

import psutil
import pytest
from browsing import agrees_with_solve, keeps_a_drawing_in_view, serving, settled, use_as_a_student
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox
from playwright.sync_api import expect
from tornado import httpserver, netutil

from convection_notebooks.cli import _app
from convection_notebooks.cli._site_panel import STOPS
from convection_notebooks.papers import has_panel, panel_of
from convection_notebooks.runs.notebooks import default_parameters
from lib import KEYS, RangeWarning, find_paper, plate

each_paper = pytest.mark.parametrize("key", [key for key in KEYS if has_panel(key)])
PHONE = {"width": 390, "height": 664}
TYPE = FontProperties(family="DejaVu Sans", size=18)  # matplotlib's own copy, and wider than most


def frame_at(key, **case):
    return panel_of(key).frame(panel_of(key).state(case))


@functools.cache
def size_of(words):
    return text_to_path.get_text_width_height_descent(words, TYPE, False)


def lettering_faults(drawing):
    """Text that overlaps other text or leaves the drawing, as is asked of a figure's."""
    boxes = []
    for text in ElementTree.fromstring(f"<svg>{drawing}</svg>").iter("text"):
        width, height, descent = size_of(text.text)
        left = (
            float(text.get("x"))
            - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        )
        top = float(text.get("y")) - height + descent
        boxes.append((text.text, Bbox.from_bounds(left, top, width, height)))
    page = Bbox.from_bounds(0, 0, 480, 340)
    faults = [words for words, box in boxes if page.count_contains(box.corners()) < 4]
    pairs = itertools.combinations(boxes, 2)
    return faults + [f"{a} overlaps {b}" for (a, one), (b, other) in pairs if one.overlaps(other)]


@each_paper
def test_every_setting_draws_clear_text_and_a_curve_and_says_in_plain_words_why_it_is_out_of_range(
    key,
):
    panel, chance = panel_of(key), random.Random(0)
    assert lettering_faults(panel.axes.grid()) == []
    words = [text for control in panel.controls for text in (control.label, *control.texts)]
    for _ in range(60):
        counts = [len(control.values) for control in panel.controls]
        state = [chance.choice([0, count - 1, chance.randrange(count)]) for count in counts]
        frame = panel.frame(state)
        paths = "".join(curve.paths for curve in frame["curves"])
        assert "<path" in paths and "<text" not in paths + frame["marker"]
        assert not re.search(r"\b(nan|inf)\b", frame["picture"] + paths + frame["marker"], re.I)
        for moment in frame["moments"][::20] or [()]:
            assert lettering_faults(frame["picture"].format(*moment)) == []
        assert frame["in_range"] == ("Out of range: " not in frame["notice"])
        assert "An assumption of this model" not in frame["notice"]
        words += [frame["notice"], *frame["numbers"]]
        json.dumps(frame, allow_nan=False)
    assert not re.search(r"_|=|\binf\b|no value", " ".join(words))


def test_another_threads_warning_stays_its_own_while_a_frame_is_solved(monkeypatch):
    def solve_beside_a_doubtful_case(**case):
        with ThreadPoolExecutor() as other:
            other.submit(plate.solve, fluid="water", x=1).result()
        return plate.solve(**case)

    panel = replace(panel_of("plate"))  # a new one has no frames kept
    monkeypatch.setitem(vars(find_paper("plate")), "solve", solve_beside_a_doubtful_case)
    with pytest.warns(RangeWarning, match="past transition"):
        frame = panel.frame(panel.state(panel.opening))
    assert frame["in_range"] and not frame["notice"]


def test_a_caution_does_not_hang_on_the_wording_of_the_warning(monkeypatch):
    monkeypatch.setattr("lib.inputs.Condition.describe", lambda _: "other words")
    panel = replace(panel_of("plate"))
    notice = panel.frame(panel.state({"fluid": "water", "model": "paper"}))["notice"]
    assert panel.cautions["transition"] in notice


def test_the_check_of_a_panels_text_sees_both_faults():
    text = '<text x="{}" y="50" text-anchor="start">{}</text>'
    drawing = text.format(9, "one") + text.format(30, "two") + text.format(470, "edge")
    assert lettering_faults(drawing) == ["edge", "one overlaps two"]


@each_paper
def test_it_opens_in_range_on_corrected_beside_the_papers_curve(key):
    panel = panel_of(key)
    state, case = panel.state(panel.opening), panel.paper.defaults | panel.opening
    for control, place in zip(panel.controls, state):
        assert control.values[place] == pytest.approx(case[control.name])
    frame = panel.frame(state)
    assert case["model"] == "corrected" and frame["in_range"] and not frame["notice"]
    assert "paper" in frame["papers"].name and "<path" in frame["papers"].paths


@each_paper
def test_no_single_move_from_the_apps_or_the_notebooks_opening_is_a_dead_end(key):
    panel = panel_of(key)
    for case in (panel.opening, default_parameters(key)):
        start = panel.state(case)
        for which, control in enumerate(panel.controls):
            last = len(control.values) - 1
            for place in (0, last) if control.is_slider else range(last + 1):
                frame = panel.frame([*start[:which], place, *start[which + 1 :]], is_moving=True)
                assert "no value" not in frame["numbers"] and frame["curves"][0].paths


def test_each_step_of_the_jets_humidity_changes_h_and_the_switch_adds_the_vapour():
    opening = panel_of("jets").opening
    changes = [
        frame_at("jets", **opening, relative_humidity=n / 10)["numbers"][2] for n in range(11)
    ]
    assert len(set(changes)) == 11
    reading = {"pressure_of": "dry_air", "humidity_at": "film", "relative_humidity": 1}
    assert frame_at("jets", **reading, nozzle="round_array")["numbers"][1] == "29.1"


def test_a_control_with_no_effect_is_idle_and_ticks_no_prompt():
    names = [control.name for control in panel_of("tube").controls]
    for case in ("evaporation", "absorption"):
        dry, humid = (frame_at("tube", case=case, relative_humidity=share) for share in (0, 0.9))
        assert dry == humid and not dry["settings"][names.index("relative_humidity")]
        assert ("Ammonia" in dry["fixed"]) == (case == "absorption")
        assert not any(dry["met"][:2])


def test_the_longest_life_fits_the_drops_axes():
    slowest = {"liquid": "water", "initial_diameter": 70e-6, "gas_temperature": 700, "speed": 0}
    for pressure in (1e5, 15e5):
        milliseconds = float(frame_at("droplet", **slowest, pressure=pressure)["numbers"][0])
        assert 30 < milliseconds < panel_of("droplet").axes.x.ticks[-1]


@each_paper
def test_each_prompt_is_unmet_at_first_and_can_be_met_in_range_even_on_the_site(key):
    panel = panel_of(key).for_the_site(STOPS)
    assert (
        sum(control.is_slider and len(set(control.values)) >= 15 for control in panel.controls) >= 2
    )
    assert not any(panel.frame(panel.state(panel.opening))["met"])
    states = list(itertools.product(*(range(len(control.values)) for control in panel.controls)))
    random.Random(0).shuffle(states)
    for place, prompt in enumerate(panel.prompts):
        frames = (panel.frame(state, is_moving=True) for state in states)
        is_about_range = "out of range" in prompt
        assert any(one["met"][place] and one["in_range"] != is_about_range for one in frames)


@each_paper
def test_whatever_can_move_the_numbers_has_a_control_or_is_shown_as_fixed(key):
    panel = panel_of(key).for_the_site(STOPS)
    shown = {one.name for one in (*panel.controls, *panel.fixed)}
    # The jets' menu names the pressure. The rest are no conditions, or move no number shown.
    exempt = {"jets": {"pressure"}, "pool": {"width", "blend_exponent"}, "droplet": {"time"}}
    given = {name for name, value in panel.paper.defaults.items() if type(value) in (float, str)}
    assert given - shown == exempt.get(key, set())
    fixed = panel.frame(panel.state(panel.opening))["fixed"]
    assert key != "jets" or "Surface 60 °C" in fixed
    assert fixed.count(";") + 1 == len(panel.fixed) - (key == "tube")  # its ammonia is idle


def test_a_gas_that_cannot_hold_its_humidity_is_shown_as_pure_steam():
    frame = frame_at("jets", gas_temperature=424, relative_humidity=0.9)
    assert "pure steam at 20.8 %" in frame["notice"]  # 101.3 kPa over the 487 kPa of steam tables
    assert "100 % of the molecules" in frame["picture"]


@pytest.mark.parametrize(
    "state", [None, [], [0] * 99, "0,0", [0.5] * 6, [True] * 6, [-1] * 6, [10**9] * 6, [[0]] * 6]
)
def test_a_setting_that_is_none_gets_a_message(state):
    assert "Reload" in panel_of("pool").frame(state)["error"]


@each_paper
def test_the_apps_panel_follows_solve_and_fits_a_projector(watched, app, key):
    watched.goto(app)
    watched.get_by_role("link", name=key).click()
    use_as_a_student(watched.locator(f"[data-key={key}] .live"), panel_of(key))
    assert watched.evaluate(
        "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    ) == [1280, 720]


def test_the_drops_life_can_be_played_and_scrubbed(watched, app):
    watched.goto(f"{app}#droplet")
    root = watched.locator("[data-key=droplet] .live")
    expect(root.locator(".live-picture")).to_contain_text("after 0 ms: 40 µm, 27 °C")
    root.get_by_role("button", name="Play").click()
    lifetime = panel_of("droplet").paper.solve(model="corrected").lifetime
    expect(root.locator(".live-picture")).to_contain_text(f"after {1e3 * lifetime:.2f} ms")
    root.locator(".live-moment").press("Home")
    expect(root.locator(".live-picture")).to_contain_text("after 0 ms")


def test_a_burst_of_moves_makes_two_requests_and_ends_on_the_last(watched, app):
    sent = []
    watched.on(
        "websocket", lambda socket: socket.on("framesent", lambda message: sent.append(message))
    )
    watched.goto(app)
    watched.wait_for_function("socket.readyState === WebSocket.OPEN")
    root = watched.locator("[data-key=plate] .live")
    burst = (
        "input => { for (let i = 0; i < 40; i++) { input.value = i; "
        "input.dispatchEvent(new Event('input')); } }"
    )
    root.locator(".live-speed input").evaluate(burst)
    assert agrees_with_solve(root, panel_of("plate")) and len(sent) == 2


def test_reloading_costs_nothing_and_a_full_app_says_so_and_stays_up(page, tmp_path):
    with serving("app", tmp_path, "--visitors", "2", "--theme=dark") as address:
        for _ in range(6):
            page.goto(address)
            page.wait_for_function("socket.readyState === WebSocket.OPEN")
        (server,) = [one for one in psutil.Process().children() if "--visitors" in one.cmdline()]
        assert server.children() == [] and "no effect" in (tmp_path / "log").read_text()
        second, third = page.context.new_page(), page.context.new_page()
        second.goto(address)
        second.wait_for_function("socket.readyState === WebSocket.OPEN")
        third.set_viewport_size(PHONE)
        third.goto(f"{address}#plate?fluid=water")
        expect(third.get_by_text("The app is full").first).to_be_in_viewport(ratio=1)

        second.close()
        for _ in range(2):  # the last place, which its own reload does not lose
            assert agrees_with_solve(third.locator(".live").first, panel_of("plate"))
            third.reload()
        page.evaluate("socket.send('not a request')")
        expect(page.locator(".live-stale").first).to_contain_text("could not read")


def test_a_lost_app_greys_the_panel_on_a_phones_screen_and_it_comes_back_by_itself(page, tmp_path):
    page.set_viewport_size(PHONE)
    root = page.locator("[data-key=pool] .live")
    with serving("app", tmp_path) as address:
        page.goto(f"{address}#pool")
        root.locator(".live-water_temperature input").fill("20")
        settled(root)
    root.locator(".live-air_speed input").press("Home")
    expect(root).to_have_class("live is-stale")
    expect(root.get_by_role("button", name="Pin")).to_be_disabled()
    for part in ("live-plot", "live-prompts"):
        root.locator(f".{part}").scroll_into_view_if_needed()
        expect(root.get_by_text("connection to the app is lost")).to_be_in_viewport(ratio=1)
    with serving("app", tmp_path, port=urlparse(address).port):
        expect(root).to_have_class("live")
        assert agrees_with_solve(root, panel_of("pool"))
        assert root.locator("output").all_inner_texts()[:2] == ["0 m/s", "24 °C"]


@each_paper
def test_on_a_phone_the_numbers_and_a_drawing_stay_in_view_with_every_slider(page, app, key):
    page.set_viewport_size(PHONE)
    page.goto(f"{app}#{key}")
    root = page.locator(f"[data-key={key}] .live")
    expect(root.locator("input[data-place]").first).to_be_in_viewport(ratio=1)
    keeps_a_drawing_in_view(root)


def test_on_a_phone_a_notice_is_in_view_with_its_numbers_and_moves_no_slider(page, app):
    page.set_viewport_size(PHONE)
    page.goto(f"{app}#jets")
    root = page.locator("[data-key=jets] .live")
    humidity, notice = root.locator(".live-relative_humidity input"), root.locator(".live-notice")
    before = humidity.bounding_box()
    root.locator(".live-gas_temperature input").fill("60")  # 420 K
    humidity.fill("90")
    expect(notice).to_contain_text(re.compile("23.2 %.*Out of range"))
    assert humidity.bounding_box()["y"] + page.evaluate("scrollY") == before["y"]
    for far in (0, 200, 2000):
        page.evaluate(f"scrollTo(0, {far})")
        expect(notice).to_be_in_viewport(ratio=1)


def pin_names(root):
    settled(root)
    root.get_by_role("button", name="Pin").click()
    return root.locator(".live-pin-names span").all_inner_texts()


def test_a_pin_is_named_by_label_for_what_was_drawn(watched, app):
    watched.goto(f"{app}#pool?water_temperature=303.15&pin=air_temperature:303.15")
    root = watched.locator("[data-key=pool] .live")
    assert pin_names(root) == ["Pinned: Air 30 °C", "Pinned: Water 30 °C"]
    watched.goto(f"{app}#pool?model=paper&air_speed=0")
    assert pin_names(root) == ["Pinned: Air speed 0 m/s"]  # the corrected model stood in

    watched.goto(f"{app}#jets?gas_temperature=420&relative_humidity=0.9")
    root = watched.locator("[data-key=jets] .live")
    drawn = r"Relative humidity 23\.\d+ %; Gas temperature 420 K"
    assert re.fullmatch(f"Pinned Nu: {drawn} Pinned h: {drawn}", " ".join(pin_names(root)))
    dashes = "paths => paths.map(path => path.getAttribute('stroke-dasharray'))"
    samples = root.locator(".live-pin-names path").evaluate_all(dashes)
    assert samples[0] != samples[1]
    assert set(samples) <= set(root.locator(".live-pins path").evaluate_all(dashes))


def test_a_pin_on_the_same_curve_keeps_its_point(watched, app):
    watched.goto(f"{app}#plate?x=0.1&pin=x:0.01")
    root = watched.locator("[data-key=plate] .live")
    pin_names(root)
    first, second = (dot.get_attribute("cx") for dot in root.locator(".live-pins circle").all())
    assert first != second == root.locator(".live-marker circle").get_attribute("cx")


def test_a_tabs_focus_shows_and_a_base_path_needs_no_last_slash(page, tmp_path):
    with serving("app", tmp_path, "--base_url", "conv") as address:
        page.goto(f"{address[:-1]}#pool?air_speed=0")
        assert page.url == f"{address}#pool?air_speed=0"
        assert agrees_with_solve(page.locator("[data-key=pool] .live"), panel_of("pool"))
        page.keyboard.press("Tab")
        expect(page.locator("nav a:focus")).to_have_css("outline-color", "rgb(255, 255, 255)")


def test_a_visitor_who_falls_silent_is_dropped_with_nothing_in_the_terminal(
    monkeypatch, caplog, capfd
):
    monkeypatch.setattr(_app, "_PING_SECONDS", 0.05)
    greeting = (
        "GET /frames HTTP/1.1\r\nHost: 127.0.0.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        f"Sec-WebSocket-Key: {'A' * 22}==\r\nSec-WebSocket-Version: 13\r\n\r\n"
    )

    async def fall_silent():
        sockets = netutil.bind_sockets(0, "127.0.0.1", socket.AF_INET)
        server = httpserver.HTTPServer(_app._application("/", 1))
        server.add_sockets(sockets)
        reader, writer = await asyncio.open_connection(*sockets[0].getsockname())
        writer.write(greeting.encode())
        heard = await asyncio.wait_for(reader.read(), 90)  # until the app hangs up
        writer.close()
        server.stop()
        return heard

    with ThreadPoolExecutor() as thread:  # the browser has this thread's loop
        assert b"101 Switching" in thread.submit(asyncio.run, fall_silent()).result()
    assert caplog.records == [] and capfd.readouterr() == ("", "")


def test_pins_differ_in_colour_and_the_papers_curve_follows_a_slow_panels_drag(watched, app):
    watched.goto(f"{app}#tube")
    root = watched.locator("[data-key=tube] .live")
    before = root.locator(".live-papers").inner_html()
    for humidity in (20, 40, 60, 80):
        root.locator(".live-relative_humidity input").fill(str(humidity))
        settled(root)
        root.get_by_role("button", name="Pin").click()
    expect(root).to_have_class("live")
    assert root.locator(".live-papers").inner_html() != before
    assert len({pin.get_attribute("style") for pin in root.locator(".live-pins g").all()}) == 3
    names = root.locator(".live-pin-names span").all_inner_texts()
    assert names == [f"Pinned: Relative humidity {humidity} %" for humidity in (40, 60, 80)]
    expect(root.locator(".live-said")).to_contain_text("oldest has gone: Relative humidity 20 %")
    root.get_by_text("More").click()
    root.locator(".live-case select").select_option(label="A wetted tube in dry air")
    expect(root.locator(".live-relative_humidity input")).to_be_disabled()


def test_a_bad_path_for_the_app_is_refused(convect):
    status, _, said = convect("app", "--no-browser", "--base_url", "/a b")
    assert status == 2 and "plain path" in said

"""The live panels: their frames, and then the app in headless Chromium."""

import functools
import itertools
import json
import random
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from urllib.parse import urlparse
from xml.etree import ElementTree

import psutil
import pytest
from browsing import agrees_with_solve, serving, settled, use_as_a_student
from conftest import wait_until
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox
from playwright.sync_api import expect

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
        assert dry == humid and dry["idle"][names.index("relative_humidity")]
        assert dry["idle"][names.index("ammonia_fraction")] == (case == "evaporation")
        assert not any(dry["met"][:2])


def test_the_longest_life_fits_the_drops_axes():
    slowest = {"liquid": "water", "initial_diameter": 70e-6, "gas_temperature": 700, "speed": 0}
    for pressure in (1e5, 15e5):
        milliseconds = float(frame_at("droplet", **slowest, pressure=pressure)["numbers"][0])
        assert 30 < milliseconds < panel_of("droplet").axes.x.ticks[-1]


@each_paper
def test_each_prompt_is_unmet_at_first_and_can_be_met_even_on_the_site(key):
    panel = panel_of(key).for_the_site(STOPS)
    assert (
        sum(control.is_slider and len(set(control.values)) >= 15 for control in panel.controls) >= 2
    )
    assert not any(panel.frame(panel.state(panel.opening))["met"]) and 2 <= len(panel.prompts) <= 3
    states = list(itertools.product(*(range(len(control.values)) for control in panel.controls)))
    random.Random(0).shuffle(states)
    assert all(
        any(panel.frame(state, is_moving=True)["met"][prompt] for state in states)
        for prompt in range(len(panel.prompts))
    )


def test_a_gas_that_cannot_hold_its_humidity_is_shown_as_pure_steam():
    frame = frame_at("jets", gas_temperature=424, relative_humidity=0.9)
    assert "pure steam at 20.8 %" in frame["notice"]  # 101.3 kPa over the 487 kPa of steam tables
    assert "100 % of the molecules" in frame["picture"]


@pytest.mark.parametrize(
    "state", [None, [], [0] * 99, "0,0", [0.5] * 6, [True] * 6, [-1] * 6, [10**9] * 6, [[0]] * 6]
)
def test_a_setting_that_is_none_gets_a_message(state):
    assert "Reload" in panel_of("pool").frame(state)["error"]


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with serving("app", tmp_path_factory.mktemp("app")) as address:
        yield address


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
        assert third.goto(address).status == 503 and "full" in third.inner_text("body")

        second.close()
        wait_until(lambda: third.goto(address).status == 200, "a place in the app")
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
    for part in ("live-plot", "live-prompts"):
        root.locator(f".{part}").scroll_into_view_if_needed()
        expect(root.get_by_text("connection to the app is lost")).to_be_in_viewport(ratio=1)
    with serving("app", tmp_path, port=urlparse(address).port):
        expect(root).to_have_class("live")
        assert agrees_with_solve(root, panel_of("pool"))
        assert root.locator("output").all_inner_texts()[:2] == ["0 m/s", "24 °C"]


@each_paper
def test_on_a_phone_the_first_slider_and_the_plot_are_in_view_together(page, app, key):
    page.set_viewport_size(PHONE)
    page.goto(f"{app}#{key}")
    root = page.locator(f"[data-key={key}] .live")
    expect(root.locator(".live-plot")).to_be_in_viewport(ratio=1)
    expect(root.locator("input[data-place]").first).to_be_in_viewport(ratio=1)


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
    assert names == [f"Pinned: {humidity} %" for humidity in (40, 60, 80)]
    root.get_by_text("More").click()
    root.locator(".live-case select").select_option(label="A wetted tube in dry air")
    expect(root.locator(".live-relative_humidity input")).to_be_disabled()


def test_a_bad_path_for_the_app_is_refused(convect):
    status, _, said = convect("app", "--no-browser", "--base_url", "/a b")
    assert status == 2 and "plain path" in said

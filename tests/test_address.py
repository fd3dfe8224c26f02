"""A panel's settings and pins in the app's address. test_site has the site's."""

import pytest
from browsing import agrees_with_solve, drag, settled
from playwright.sync_api import expect

from convection_notebooks.papers import panel_of
from lib import plate

PREPARED = "#plate?x=1&speed=2&fluid=water&model=paper&pin=speed:5"
# An address names only what differs from these, so bookmarks depend on them.
OPENINGS = {
    "plate": {
        "x": 0.3,
        "speed": 10.0,
        "fluid": "air",
        "model": "corrected",
        "fluid_temperature": 288.15,
        "surface_temperature": 303.15,
        "transition_reynolds": 500000.0,
    },
    "jets": {
        "relative_humidity": 0.3,
        "gas_temperature": 350.0,
        "pressure_of": "mixture",
        "nozzle": "single_round",
        "model": "corrected",
        "surface_temperature": 333.15,
        "speed": 20.0,
        "height_ratio": 6.0,
        "humidity_at": "gas",
    },
    "pool": {
        "air_speed": 0.9,
        "water_temperature": 313.15,
        "model": "corrected",
        "air_temperature": 298.15,
        "relative_humidity": 0.5,
        "length": 1.0,
    },
    "tube": {
        "water_speed": 0.05,
        "relative_humidity": 1.0,
        "model": "corrected",
        "case": "condensation",
        "air_temperature": 370.0,
        "air_speed": 5.0,
        "water_temperature": 303.0,
        "ammonia_fraction": 0.3,
    },
    "droplet": {
        "initial_diameter": 4e-05,
        "speed": 40.0,
        "model": "corrected",
        "liquid": "n-dodecane",
        "gas_temperature": 820.0,
        "pressure": 500000.0,
    },
}


def shown(page):
    root = page.locator("section:visible .live")
    settled(root)
    expect(root).to_have_class("live")
    return [root.locator(f".live-{part}").inner_html() for part in ("numbers", "pins", "key")]


def first_number(page):
    shown(page)
    return page.locator("section:visible .live-numbers b").first.inner_text()


@pytest.mark.parametrize("key", OPENINGS)
def test_the_openings_stay_as_released(key):
    panel = panel_of(key)
    opening = [one.values[place] for one, place in zip(panel.controls, panel.state(panel.opening))]
    assert dict(zip([one.name for one in panel.controls], opening)).items() >= OPENINGS[key].items()


def test_a_prepared_case_survives_a_reload_a_link_back_and_another_tab(watched, app):
    watched.goto(app)
    root = watched.locator("[data-key=plate] .live")

    def choose(name, value):
        (control,) = [one for one in panel_of("plate").controls if one.name == name]
        field = root.locator(f".live-{name} [data-place]")
        (field.fill if control.is_slider else field.select_option)(str(control.values.index(value)))
        settled(root)

    choose("speed", 5)
    root.get_by_role("button", name="Pin").click()
    for name, value in {"fluid": "water", "model": "paper", "speed": 2, "x": 1}.items():
        choose(name, value)
    prepared = shown(watched)
    assert watched.url == app + PREPARED and first_number(watched) == "553"
    assert watched.title() == plate.PAPER.title

    watched.reload()
    assert shown(watched) == prepared
    watched.goto("about:blank")
    watched.go_back()
    assert shown(watched) == prepared and agrees_with_solve(root, panel_of("plate"))
    watched.get_by_role("link", name="pool").click()
    expect(watched).to_have_title(panel_of("pool").paper.title)
    watched.get_by_role("link", name="plate").click()
    expect(watched).to_have_title(plate.PAPER.title)
    assert shown(watched) == prepared and watched.url == app + PREPARED
    other = watched.context.new_page()
    other.goto(watched.url)
    assert shown(other) == prepared

    root.get_by_role("button", name="Reset").click()
    assert watched.url == f"{app}#plate"


def test_an_edited_address_rules_and_a_drag_or_a_held_key_adds_no_history(watched, app):
    watched.goto(f"{app}#plate")
    opening = shown(watched)
    watched.goto(app + PREPARED)
    expect(watched.locator("section:visible .live-numbers")).to_contain_text("553")
    entries = watched.evaluate("history.length")
    slider = watched.locator("[data-key=plate] .live-speed input")
    drag(slider, 0.2)
    slider.press("Home")
    for _ in range(250):  # more than a browser lets a page write in ten seconds
        watched.keyboard.down("ArrowRight" if _ % 50 < 40 else "ArrowLeft")
    watched.keyboard.press("End")
    watched.wait_for_url(f"{app}{PREPARED.replace('speed=2', 'speed=25')}")
    assert watched.evaluate("history.length") == entries
    watched.go_back()
    expect(watched.locator("section:visible .live-pin-names")).to_be_empty()
    assert shown(watched) == opening


@pytest.mark.parametrize(
    ("address", "remark"),
    [
        ("#plate?sped=2", "no control “sped”"),
        ("#plate?fluid=oil", "Fluid cannot be “oil”"),
        ("#plate?speed=", "cannot be “”"),
        ("#plate?speed=2,5", "cannot be “2,5”"),
        ("#plate?speed=Infinity", "cannot be “Infinity”"),
        ("#plate?speed=1e300", "so it is 25 m/s"),
        ("#plate?fluid_temperature=20", "no stop at 20 in SI units, so it is 5 °C"),
        ("#plate?speed=2&speed=5", "“speed” is given twice"),
        ("#plate?pin=speed", "cannot be “”"),
        ("#plate?pin=x:1&pin=x:0.1&pin=x:0.01&pin=", "last three pins"),
        ("#plate?fluid=<img src=x>", "“<img src=x>”"),
        ("#plate?constructor=1&%ZZ", "no control “%ZZ”"),
        ("#pool?model=tang", "Model cannot be “tang”"),
        ("#plat", "no panel “plat”"),
        ("?speed=2#plate", "before the #"),
    ],
)
def test_what_a_panel_cannot_take_is_said_as_text(watched, app, address, remark):
    watched.goto(app + address)
    section = watched.locator("section:visible")
    expect(section.locator(".live-said")).to_contain_text(remark)
    assert agrees_with_solve(section.locator(".live"), panel_of(section.get_attribute("data-key")))
    section.locator("input").first.press("End")
    expect(section.locator(".live-said")).to_be_hidden()

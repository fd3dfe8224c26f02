"""Starting our servers, and using a live panel in a browser."""

import contextlib
import os
import re
import socket
import subprocess

import psutil
import pytest
from conftest import CONVECT, wait_until
from playwright.sync_api import expect

expect.set_options(timeout=90_000)
# A panel's first large number, and its factor from SI, unless it is the paper's headline in SI.
FIRST_NUMBERS = {
    "pool": ("evaporation_rate", 86400),
    "droplet": ("lifetime", 1000),
}


@contextlib.contextmanager
def serving(command, folder, *flags, port=0):
    """Start `convect lab` or `convect app`; give its address, with the token if it has one."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = port or probe.getsockname()[1]
    private = {
        name: str(folder / name)
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")
    }
    with (folder / "log").open("w") as log:
        arguments = [*CONVECT, command, "--no-browser", "--port", str(port), *flags]
        server = psutil.Popen(
            arguments, cwd=folder, env=os.environ | private, stdout=log, stderr=subprocess.STDOUT
        )
    try:

        def printed_address():
            said = (folder / "log").read_text()
            assert server.poll() is None, said
            return re.search(rf"http://127\.0\.0\.1:{port}/\S*", said)

        def interfaces():
            return {link.laddr.ip for link in server.net_connections() if link.status == "LISTEN"}

        address = wait_until(printed_address, f"convect {command} to give its address")
        listening = wait_until(interfaces, f"convect {command} to listen")
        assert listening == {"127.0.0.1"}
        yield address[0]
    finally:
        family = [server, *server.children(recursive=True)]
        server.terminate()
        for survivor in psutil.wait_procs(family, timeout=15)[1]:
            survivor.kill()


def settled(root):
    """Wait until the frame is that of the controls."""
    places = "[...root.querySelectorAll('[data-place]')].map(input => input.value).join()"
    expect(root).to_have_attribute("data-shown", root.evaluate(f"root => {places}"))


def agrees_with_solve(root, panel):
    """Whether the first large number is what `solve` gives for the text beside each control."""
    settled(root)
    case = dict(panel.opening)
    for control in panel.controls:
        text = root.locator(f".live-{control.name} :is(output, option:checked)").text_content()
        if control.is_slider:
            case[control.name] = text.replace(",", "")
        else:
            case[control.name] = control.values[control.texts.index(text)]
    field, factor = FIRST_NUMBERS.get(panel.paper.key, (panel.paper.headline, 1))
    shown = float(
        root.locator(".live-numbers b").first.inner_text().replace(",", "").replace("−", "-")
    )
    return shown == pytest.approx(factor * getattr(panel.paper.solve(**case), field), rel=0.005)


def drag(slider, share):
    slider.scroll_into_view_if_needed()
    box, mouse = slider.bounding_box(), slider.page.mouse
    mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    mouse.down()
    mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=12)
    mouse.up()


def use_as_a_student(root, panel):
    """Pin, drag, press keys, tap, go to every slider's ends, and reset."""

    def seen():
        settled(root)
        return [
            root.locator(f".live-{part}").inner_html() for part in ("picture", "curves", "numbers")
        ]

    def axes():
        return root.locator(".live-plot > text").all_text_contents()

    at_first, first_axes = seen(), axes()
    assert (
        agrees_with_solve(root, panel)
        and len(root.locator(".live-picture").get_attribute("aria-label")) > 40
    )
    root.get_by_role("button", name="Pin").click()
    first, second = (root.locator(f".live-{control.name} input") for control in panel.controls[:2])
    drag(first, 0.35)
    drag(second, 0.55)
    assert agrees_with_solve(root, panel) and all(now != was for now, was in zip(seen(), at_first))
    assert (
        re.search(r' d="(.*?)"', at_first[1])[1] in root.locator(".live-pins").inner_html()
        and axes() == first_axes
    )

    place = int(first.input_value())
    first.press("ArrowRight")
    assert int(first.input_value()) == place + 1 and agrees_with_solve(root, panel)
    second.tap(position={"x": 0.45 * second.bounding_box()["width"], "y": 10})
    last = int(second.get_attribute("max"))
    assert int(second.input_value()) == pytest.approx(0.45 * last, abs=max(0.06 * last, 0.5))

    for more in root.locator("summary").all():
        more.click()
    for slider in root.locator("input[data-place]:enabled").all():
        for key in ("Home", "End"):
            slider.press(key)
            picture, curves, _ = seen()
            assert (
                "<path" in curves
                and "<path" in picture
                and "is-stale" not in root.get_attribute("class")
            )
    root.get_by_role("button", name="Reset").click()
    assert seen() == at_first and root.locator(".live-pins").inner_html() == ""


def keeps_a_drawing_in_view(root):
    """On a phone: the numbers and the plot, or the picture, are in view with each slider."""
    is_on_top = """part => {
        const {x, y, width, height} = part.getBoundingClientRect();
        return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }"""
    for more in root.locator("summary").all():
        more.click()
    for drawing, other in [("plot", "picture"), ("picture", "plot")]:
        expect(root.locator(f".live-{other}")).to_be_hidden()
        for slider in reversed(root.locator("input:enabled").all()):
            slider.evaluate("slider => slider.scrollIntoView({block: 'end'})")
            for part in (slider, root.locator(".live-numbers"), root.locator(f".live-{drawing}")):
                expect(part).to_be_in_viewport(ratio=0.98)
                assert part.evaluate(is_on_top)
        root.get_by_role("button", name=f"Show the {other}").click()


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def run_all(page, address):
    page.goto(address)
    expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("Idle")
    choose(page, "Run", "Run All Cells")

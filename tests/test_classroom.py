"""JupyterLab, in headless Chromium."""

import os
import re

import nbformat
import pytest
from browsing import choose, run_all, serving, use_as_a_student
from conftest import new_page, snapshot, wait_until
from playwright.sync_api import expect

from convection_notebooks.papers import panel_of
from convection_notebooks.runs.notebooks import tagged_sources
from lib import KEYS

pytestmark = pytest.mark.slow

KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}


def move_and_see_the_plot_change(page, name):
    picture = page.locator(".explore img:visible")
    expect(picture).to_have_attribute("src", re.compile("blob:"))
    before = picture.screenshot()
    source = picture.get_attribute("src")
    page.locator(f".explore-{name}:visible .noUi-base").click(position={"x": 30, "y": 2})
    expect(picture).not_to_have_attribute("src", source)
    assert picture.screenshot() != before


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The folder that JupyterLab serves, its address, and the query that holds its token."""
    folder = tmp_path_factory.mktemp("lab")
    with serving("lab", folder, "--dir", "work", "--allow-root") as address:
        yield folder / "work", *address.split("/lab")


def test_jupyterlab_keeps_its_token_runs_a_notebook_and_shows_its_panel(page, lab):
    folder, home, token = lab
    notebook = nbformat.read(folder / "jets.ipynb", 4)
    starts = [cell.source[:5] for cell in notebook.cells]
    # The rest would only take time.
    del notebook.cells[starts.index("## 5.") + 3 :]
    del notebook.cells[starts.index("## 4.") : starts.index("## 5.")]
    del notebook.cells[starts.index("## 2.") : starts.index("## 3.")]
    notebook.cells[0].source += "\n\n[the findings](../docs/findings.md)"
    nbformat.write(notebook, folder / "jets.ipynb")
    assert page.request.get(f"{home}/api/contents").status == 403
    run_all(page, f"{home}/lab/tree/jets.ipynb{token}")
    page.get_by_role("tab", name="Table of Contents").click()
    page.locator(".jp-TableOfContents").get_by_text("Humidity and impinging jets").click()
    page.locator(".jp-RenderedMarkdown").get_by_role("link", name="Explore", exact=True).click()
    expect(page.locator("h2", has_text="3. Explore")).to_be_in_viewport()
    page.locator(".live").scroll_into_view_if_needed()
    use_as_a_student(page.locator(".live"), panel_of("jets"))

    page.locator(".jp-TableOfContents").get_by_text("5. Exercises").click()
    expect(page.locator(".jp-InputPlaceholder:visible", has_text="Solution 1")).to_have_count(1)
    expect(page.get_by_text("the speed cancels from the ratio")).to_have_count(1)
    expect(page.get_by_text("the speed cancels from the ratio")).to_be_hidden()

    page.locator(".jp-TableOfContents").get_by_text("Humidity and impinging jets").click()
    page.get_by_role("link", name="the findings").click()
    expect(page.get_by_role("tab", name="findings.md")).to_be_visible()
    page.get_by_role("tab", name="jets.ipynb").click()
    lose_the_kernel_and_reopen(page, folder / "jets.ipynb")


def lose_the_kernel_and_reopen(page, path):
    """The panel is greyed, and then its still is shown in its place."""
    still, panel = page.locator("[class^=still-] img"), page.locator(".live")
    page.locator(".jp-TableOfContents").get_by_text("3. Explore").click()
    panel.scroll_into_view_if_needed()
    expect(still).to_be_hidden()
    choose(page, "Kernel", "Restart Kernel…")
    page.get_by_role("button", name="Confirm Kernel Restart").click()
    expect(panel.locator(".live-stale")).to_contain_text("Run All")
    panel.locator("input").first.press("End")
    expect(panel).to_have_class("live is-stale")

    choose(page, "File", "Save Notebook")
    wait_until(lambda: "widget-view" in path.read_text("utf-8"), "the notebook to be saved")
    page.reload()
    page.locator(".jp-TableOfContents").get_by_text("3. Explore").click()
    expect(still).to_be_visible()
    expect(page.get_by_text("model not found")).to_be_hidden()


def test_a_far_link_lands_at_the_first_click_and_no_setting_is_stored(page, lab):
    folder, home, token = lab
    tall = "<br>" * 60  # like a figure, taller than JupyterLab guesses
    cells = [nbformat.v4.new_markdown_cell(text) for text in ["[Far](#Far)", *[tall] * 30, "# Far"]]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=KERNEL), folder / "long.ipynb")
    page.goto(f"{home}/lab/workspaces/long/tree/long.ipynb{token}")
    expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("Idle")
    page.get_by_role("link", name="Far", exact=True).click()
    expect(page.locator(".jp-Notebook h1")).to_be_in_viewport()
    stored = snapshot(folder.parent / "JUPYTER_CONFIG_DIR")
    assert not any(b"windowingMode" in content for content in stored.values())


@pytest.fixture(scope="module")
def both_panels(browser, lab):
    """A page and its file: sliders for a student's function, and then the paper's panel."""
    folder, home, token = lab
    source = "\n".join(tagged_sources("pool", "parameters", "setup", "explore"))
    sources = [source.replace(", live=True", ""), *tagged_sources("pool", "explore"), "# The end"]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=KERNEL), folder / "own.ipynb")
    with new_page(browser) as page:
        run_all(page, f"{home}/lab/workspaces/own/tree/own.ipynb{token}")
        expect(page.locator(".live")).to_be_visible()
        yield page, folder / "own.ipynb"


def test_a_students_own_function_still_gets_sliders(both_panels):
    page, _ = both_panels
    move_and_see_the_plot_change(page, "length")
    readout = page.locator(".explore-water_temperature .widget-readout")
    readout.fill("100")
    page.keyboard.press("Enter")
    expect(page.locator(".explore-message")).to_contain_text("water boils")
    readout.fill("40")
    page.keyboard.press("Enter")
    expect(page.locator(".explore img")).to_be_visible()


@pytest.mark.parametrize(
    "part",
    [
        ".explore .noUi-base",
        ".explore .noUi-handle",
        ".explore img",
        ".live input",
        ".live-reset",
        ".live-plot",
    ],
)
def test_stray_keys_in_a_panel_edit_nothing_and_ctrl_s_saves(both_panels, part):
    page, path = both_panels
    before = [(cell.cell_type, cell.source) for cell in nbformat.read(path, 4).cells]
    page.locator(".cm-content", has_text="# The end").click()
    page.locator(part).first.click()
    page.keyboard.type("zxddabm00", delay=30)  # undo first, so that it hides nothing
    with page.expect_response(lambda one: one.request.method == "PUT" and path.name in one.url):
        page.keyboard.press("ControlOrMeta+s")
    assert [(cell.cell_type, cell.source) for cell in nbformat.read(path, 4).cells] == before
    expect(page.locator(".jp-Dialog")).to_have_count(0)


def test_a_panels_own_keys_work_and_escape_and_shift_enter_lead_back_to_the_notebook(both_panels):
    page, _ = both_panels
    for menu in (page.locator(".explore select").first, page.locator(".live select").first):
        menu.press("Home")
        menu.press("ArrowDown")
        expect(menu).to_have_js_property("selectedIndex", 1)
    handle = page.locator(".explore .noUi-handle").first
    value = handle.get_attribute("aria-valuenow")
    handle.press("ArrowLeft")
    expect(handle).not_to_have_attribute("aria-valuenow", value)

    cell, sliders = page.locator(".jp-Cell").nth(1), page.locator(".live input")
    sliders.first.press("Tab")
    expect(sliders.nth(1)).to_be_focused()
    page.keyboard.press("Escape")
    expect(cell).to_be_focused()
    sliders.first.press("Shift+Enter")
    expect(cell.locator(".jp-InputPrompt")).to_have_text("[4]:")


def test_in_a_narrow_pane_of_a_wide_window_the_sliders_come_straight_under_the_plot(both_panels):
    page, _ = both_panels

    def box(part):
        return page.locator(part).first.bounding_box()

    expect(page.locator(".live")).to_be_visible()
    assert box(".live input")["x"] > box(".live-plot")["x"] > box(".live-picture")["x"]
    edge = box("#jp-main-split-panel > .lm-SplitPanel-handle")
    page.mouse.move(edge["x"] + edge["width"] / 2, 400)
    page.mouse.down()
    page.mouse.move(750, 400)
    page.mouse.up()
    wait_until(lambda: box(".live")["width"] < 500, "the file browser to widen")
    assert box(".live-plot")["y"] < box(".live input")["y"] < box(".live-prompts")["y"]
    expect(page.locator(".live-picture")).to_be_hidden()
    for part in page.locator(".live, .explore, .explore > *").all():
        assert part.evaluate("part => part.scrollWidth <= part.clientWidth")


def test_working_copies_never_overwrite_a_students_edits(convect, tmp_path):
    (tmp_path / "tube.ipynb").write_text("my work")
    assert "left as they are: tube.ipynb" in convect("copy", "--dir", tmp_path)[2]
    assert {path.stem for path in tmp_path.iterdir()} == {*KEYS, "docs"}
    assert (tmp_path / "tube.ipynb").read_text() == "my work"


def test_a_students_lab_opens_copies_without_solutions_and_keeps_their_edits(
    convect, monkeypatch, tmp_path
):
    launches = []
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", launches.append)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    folder = tmp_path / "convection-exercises"
    assert (
        "still holds" not in convect("lab", "--student")[2]
        and f"--ServerApp.root_dir={folder}" in launches[0]
    )
    for key in KEYS:
        copy = nbformat.read(folder / f"{key}.ipynb", 4)
        nbformat.validate(copy)
        exercises = [cell for cell in copy.cells if "exercise" in cell.metadata.get("tags", ())]
        assert [cell.source for cell in exercises] == tagged_sources(key, "exercise")
        assert not re.search("# Solution|<summary>Answer", nbformat.writes(copy))
    assert (folder / "docs/panels.md").exists() and not (folder / "docs/classroom.md").exists()
    (folder / "tube.ipynb").write_text("my work")
    assert convect("lab", "--student")[0] == 0 and (folder / "tube.ipynb").read_text() == "my work"

    convect("lab", "--dir", "full")
    before = snapshot("full")
    assert (
        "still holds its solutions" in convect("lab", "--student", "--dir", "full")[2]
        and snapshot("full") == before
    )


def test_lab_says_that_a_students_own_lib_hides_the_package(convect, monkeypatch, tmp_path):
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", lambda _: None)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    assert "hides" not in convect("lab", "--dir", tmp_path)[2]
    (tmp_path / "lib.py").write_text("")
    assert "lib.py hides the package lib" in convect("lab", "--dir", tmp_path)[2]

"""`convect class`: every slide and handout in Chromium, opened from disk with no network."""

import json
import re
import subprocess

import nbformat
import pytest
from conftest import CONVECT, ROOT

from convection_notebooks.classroom.plan import filled, parts_of, read_plan
from convection_notebooks.runs.notebooks import tagged_sources
from lib import plate

PLANNED = sorted(path.stem for path in (ROOT / "docs/plans").glob("*.toml"))
each_plan = pytest.mark.parametrize("key", PLANNED)
slow = pytest.mark.slow

# What is wrong with the slide that is shown.
FAULTS = """() => {
  const slide = Reveal.getCurrentSlide().querySelector(".slide"), faults = [];
  const root = document.documentElement;
  if (root.scrollWidth > 1280 || root.scrollHeight > 720) faults.push("the page scrolls");
  for (const one of slide.querySelectorAll(":not(svg *)")) {
    const box = one.getBoundingClientRect(), style = getComputedStyle(one);
    const name = one.outerHTML.slice(0, 80);
    if (box.left < 0 || box.top < 0 || box.right > 1280 || box.bottom > 720)
      faults.push(`cut off: ${name}`);
    if (/auto|scroll/.test(style.overflow) && one.scrollHeight > one.clientHeight + 1)
      faults.push(`scrolls: ${name}`);
    if (!one.closest(".live") && parseFloat(style.fontSize) < (one.closest("pre") ? 20 : 24))
      faults.push(`small: ${name}`);
    if (one.matches("img, .live") && box.width * box.height < 0.8 * 1280 * 720)
      faults.push(`too little room: ${name}`);
    if (one.matches("img") && !(one.naturalWidth && one.alt)) faults.push(`broken: ${name}`);
  }
  const blocks = [...slide.children].map((one) => one.getBoundingClientRect());
  if (blocks.some((box, i) => i && box.top < blocks[i - 1].bottom - 1)) faults.push("overlap");
  return faults;
}"""


def classes(key):
    parts = list(parts_of(nbformat.read(ROOT / "notebooks" / f"{key}.ipynb", 4)))
    return [list(filled(one["slides"], parts)) for one in read_plan(key)["class"]]


@each_plan
def test_each_class_fills_75_minutes_and_the_vote_comes_before_any_result(key):
    for slides in classes(key):
        assert len(slides) >= 12 and sum(slide["minutes"] for slide in slides) == 75
    slides = [slide for slides in classes(key) for slide in slides]
    vote = [slide["title"] for slide in slides].index("Vote")
    for part in (part for slide in slides[:vote] for part in slide["show"]):
        is_a_sketch = not (ROOT / "figures" / key / f"{part.content}.csv").exists()
        assert is_a_sketch if part.kind == "figure" else part.content.startswith("**The question")
    assert any(part.kind == "panel" for slide in slides for part in slide["show"])
    assert sum(bool(slide["notes"]) for slide in slides) > len(slides) / 2


@pytest.fixture(scope="module")
def kits(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kits")
    (folder / "list").write_text("علی رضایی\nAnn Lee\nAnn Lee\n", "utf-8")
    for key in PLANNED:
        subprocess.run([*CONVECT, "class", key, "--students", "list"], cwd=folder, check=True)
    return folder / "class"


def opened(page, path, query=""):
    page.goto(path.as_uri() + query)
    page.evaluate(
        "Promise.resolve(window.MathJax?.startup.promise).then(() => document.fonts.ready)"
    )
    assert page.locator("[data-mjx-error]").count() == 0
    assert "$" not in "".join(page.locator(".slides, p, td, .equation").all_text_contents())


def sheets_of_paper(page):
    """The width and height of each, in whole points."""
    pdf = page.pdf(prefer_css_page_size=True)
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    return [(round(float(width)), round(float(height))) for width, height in boxes]


@slow
@each_plan
def test_every_slide_follows_the_plan_fits_the_screen_and_prints_on_a_page(kits, watched, key):
    path = kits / key / "teacher/slides.html"
    opened(watched, path)
    planned = [slide for slides in classes(key) for slide in (None, *slides)]
    for place, slide in enumerate(planned):
        assert watched.evaluate("Reveal.getIndices().h") == place
        assert watched.evaluate(FAULTS) == [], slide
        if slide:
            notes = watched.locator("section.present .notes").text_content()
            assert notes.startswith(f"Minutes {slide['start']} to") and slide["title"] in notes
        watched.keyboard.press("ArrowRight")
    assert sheets_of_paper(watched) == [(960, 540)] * len(planned)


@slow
def test_the_deck_prints_in_reveals_own_way_too_and_has_a_speakers_view(kits, page):
    opened(page, kits / "jets/teacher/slides.html", "#/4")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    popup.value.get_by_text("This is the firmest test").wait_for()
    popup.value.close()
    opened(page, kits / "jets/teacher/slides.html", "?print-pdf")
    page.locator(".pdf-page").first.wait_for()
    assert len(sheets_of_paper(page)) == 1 + len(classes("jets")[0])


@slow
def test_the_panel_is_live_keeps_its_arrow_keys_and_lets_a_remote_go_on(kits, watched):
    opened(watched, kits / "plate/teacher/slides.html")
    place = watched.evaluate("Reveal.getSlides().findIndex((one) => one.querySelector('.live'))")
    watched.evaluate(f"Reveal.slide({place})")
    watched.get_by_label("Fluid").first.press("ArrowDown")
    water = plate.solve(fluid="water", x=0.3, model="corrected").heat_transfer_coefficient
    watched.locator(".live-numbers b", has_text=f"{round(water, -2):,.0f}").wait_for()
    watched.get_by_role("button", name="Pin").click()
    slider = watched.get_by_role("slider").first
    slider.press("ArrowRight")
    assert watched.evaluate("Reveal.getIndices().h") == place and watched.evaluate(FAULTS) == []
    slider.press("PageDown")
    assert watched.evaluate("Reveal.getIndices().h") == place + 1


@slow
@each_plan
def test_the_handout_and_the_sheets_print_on_a4_and_give_nothing_away(kits, watched, key):
    opened(watched, kits / key / "students/handout.html")
    pages = sheets_of_paper(watched)
    assert 2 <= len(pages) <= 4 and set(pages) == {(595, 842)}
    assert watched.locator("img").count() in (2, 3)  # the sketch, and one or two figures
    text = watched.inner_text("body")
    assert len(re.findall(r"Exercise \d\.", text)) == len(tagged_sources(key, "exercise"))
    assert not re.search("The answer|Solution|Usual mistakes|reproduced|contradicted", text)
    opened(watched, kits / key / "teacher/sheets.html")
    assert sheets_of_paper(watched) == [(595, 842)] * 3


@slow
@each_plan
def test_the_students_folder_has_a_notebook_that_stands_alone(kits, key):
    folder = kits / key / "students"
    assert {path.name for path in folder.iterdir()} == {"handout.html", f"{key}.ipynb", "sheets"}
    assert len(list(folder.glob("sheets/*.html"))) == 3
    notebook = nbformat.read(folder / f"{key}.ipynb", 4)
    nbformat.validate(notebook)
    assert "pip install" in notebook.cells[0].source
    assert not re.search(r"\]\(\.\./|# Solution|<summary>Answer", json.dumps(notebook))

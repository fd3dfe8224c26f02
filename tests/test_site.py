"""The site's pages, opened from disk in headless Chromium."""

import html
import io
import json
import re
from urllib.parse import unquote, urlparse

import pytest
from browsing import agrees_with_solve, keeps_a_drawing_in_view, use_as_a_student
from conftest import ROOT, new_page, no_errors
from PIL import Image
from playwright.sync_api import expect

from convection_notebooks.cli import _site
from convection_notebooks.cli._site_panel import site_panels
from convection_notebooks.notebook.exercises import Answer, answer_to
from convection_notebooks.papers import has_panel, panel_of
from convection_notebooks.runs.folder import publish
from convection_notebooks.runs.notebooks import tagged_sources
from lib import KEYS, find_paper

STOPS = 7  # .ci/check-wheel builds the site with all its stops, and checks its size
PHONE = {"width": 320, "height": 640}
pytestmark = pytest.mark.slow
WIDE_TYPE = "* { font-family: monospace !important; letter-spacing: 0.1em; }"


@pytest.fixture(scope="module")
def sites(tmp_path_factory):
    """The teacher's site and the student's, from the stored notebooks and their figures."""
    runs = {}
    for key in KEYS:
        paths = [*(ROOT / "figures" / key).iterdir(), ROOT / "notebooks" / f"{key}.ipynb"]
        runs[key] = {path.name: path.read_bytes() for path in paths}
    folders = {name: tmp_path_factory.mktemp(name) for name in ("teacher", "student")}
    panels = site_panels(KEYS, 1, STOPS)
    for name, folder in folders.items():
        files = _site.pages([*map(find_paper, KEYS)], runs, panels, name == "student")
        publish(folder, files, {}, "site.json")
    return folders


@pytest.fixture(scope="module", params=["index", "docs-findings", *KEYS])
def opened(request, browser, sites):
    """A page of the teacher's site on a phone, with its key. Its tests share it."""
    with new_page(browser) as page, no_errors(page):
        page.set_viewport_size(PHONE)
        page.goto((sites["teacher"] / f"{request.param}.html").as_uri())
        page.evaluate("MathJax.startup.promise")
        yield request.param, page


def test_its_pictures_and_links_work_from_disk(opened, sites):
    _, page = opened
    loaded = "[...document.images].every(image => image.naturalWidth > 0 && image.alt.length > 20)"
    assert page.evaluate(loaded)
    for link in map(urlparse, page.evaluate("[...document.links].map(link => link.href)")):
        target = sites["teacher"] / unquote(link.path).split(f"{sites['teacher'].name}/")[1]
        assert target.is_file()
        assert not link.fragment or f'id="{unquote(link.fragment)}"' in html.unescape(
            target.read_text("utf-8")
        )


def test_a_lesson_is_typeset_has_a_working_panel_and_judges_answers(opened):
    key, page = opened
    if key == "index":
        assert page.locator(".card").count() == len(KEYS)
        assert "$" not in page.inner_text("main")
    if key not in KEYS:
        return
    assert page.locator("mjx-container svg").count() > 0
    assert page.locator("[data-mjx-error]").count() == 0
    prose = page.evaluate("[...document.querySelectorAll('p, td, li')].map(one => one.innerText)")
    assert not re.search(r"\$|\\frac|\*\*", " ".join(prose))
    assert page.locator("[dir=rtl]").count() == 1
    assert page.locator("details.solution").count() == len(tagged_sources(key, "solution"))
    assert page.locator(".solution .result:visible").count() == 0
    check_the_answer_boxes(page, key)
    if has_panel(key):
        check_the_panel(page, key)


def check_the_panel(page, key):
    """It follows `solve`, and is printed as the still."""
    use_as_a_student(page.locator(".live"), panel_of(key).for_the_site(STOPS))
    keeps_a_drawing_in_view(page.locator(".live"))
    expect(page.locator("#extra_explore img")).to_be_hidden()
    page.emulate_media(media="print")
    expect(page.locator("#extra_explore img")).to_be_visible()
    for part in (".live", ".top", ".bar"):
        expect(page.locator(part)).to_be_hidden()
    page.emulate_media(media="screen")


def check_the_answer_boxes(page, key):
    boxes = page.locator("form.check").all()
    exercises = re.findall(r'run.check\("?(\w+)', "".join(tagged_sources(key, "exercise")))
    answers = [one for name in exercises if isinstance(one := answer_to(key, name), Answer)]
    verdicts = """(form, answers) => answers.map(answer => {
        form.elements.number.value = answer;
        form.requestSubmit();
        return form.elements.verdict.textContent;
    })"""
    for box, answer in zip(boxes, answers, strict=True):
        right, slip = answer.right, answer.slip
        persian = f"{right:f}".translate(str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫"))
        said = box.evaluate(verdicts, [str(right), str(slip), persian, "", "1,5", str(right / 1e3)])
        expected = ["Right", "usual slip", "Right", "Not checked", "Not checked", "another unit"]
        assert all(words in verdict for words, verdict in zip(expected, said, strict=True)), said
        if box is boxes[0]:
            box.locator("input").fill(str(right))
            box.locator("input").press("Enter")
            assert "Right" in box.locator("output").inner_text()
            box.locator("input").press("1")
            expect(box.locator("output")).to_be_empty()
        assert box.locator("a[download]").count() == answer.needs_solve


def test_the_contents_stay_in_reach_and_a_verdict_is_on_a_phones_screen(opened):
    key, page = opened
    if key not in KEYS:
        return
    page.locator(".bar summary").click()
    page.locator(".bar").get_by_text("The paper's claims").click()
    expect(page.locator("h2", has_text="The paper's claims")).to_be_in_viewport()
    expect(page.locator(".bar [rel=next]")).to_be_in_viewport()
    expect(page.locator(".bar details div")).to_be_hidden()
    verdict = page.locator(".claims td strong").first.bounding_box()
    assert verdict["x"] + verdict["width"] < PHONE["width"]


def test_it_fits_a_phone_with_everything_unfolded_in_any_font(opened):
    _, page = opened
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.add_style_tag(content=WIDE_TYPE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_on_a_laptop_the_five_key_figures_share_a_screen_and_a_plots_labels_can_be_read(
    page, sites
):
    page.goto((sites["student"] / "index.html").as_uri())
    for cover in page.locator(".covers img").all()[:5]:
        expect(cover).to_be_in_viewport(ratio=1)
    page.goto((sites["student"] / "jets.html").as_uri())
    size = "text => text.getScreenCTM().a * parseFloat(getComputedStyle(text).fontSize)"
    assert page.locator(".live-plot text").first.evaluate(size) >= 16


def test_the_students_site_holds_no_solution(sites):
    def holders(site):
        texts = [path for path in site.rglob("*") if path.suffix in (".html", ".ipynb")]
        return [
            path
            for path in texts
            if re.search("# Solution|<summary>Answer", path.read_text("utf-8"))
        ]

    with_solutions = [key for key in KEYS if tagged_sources(key, "solution")]
    assert len(holders(sites["teacher"])) == 2 * len(with_solutions) >= 10
    assert holders(sites["student"]) == []
    for key in KEYS:
        page = (sites["student"] / f"{key}.html").read_text("utf-8")
        assert page.count(' class="check"') == len(tagged_sources(key, "exercise"))


def test_the_students_site_has_no_plan_and_no_link_to_one(sites):
    for name, folder in sites.items():
        text = "".join(path.read_text("utf-8") for path in folder.glob("*.html"))
        assert ("for the teacher" in text) == ("docs-classroom" in text) == (name == "teacher")


def test_a_notebook_from_the_site_stands_alone_and_its_page_prints(page, sites):
    notebook = (sites["student"] / "pool/pool.ipynb").read_text("utf-8")
    assert "pip install" in json.loads(notebook)["cells"][0]["source"] and "](../" not in notebook
    page.goto((sites["student"] / "pool.html").as_uri())
    page.evaluate("MathJax.startup.promise")
    assert page.pdf().count(b"/Subtype /Image") >= page.locator("figure").count() > 10


def test_a_prepared_case_is_in_the_address_and_back_returns_to_it(watched, sites):
    address = (sites["student"] / "plate.html").as_uri()
    watched.goto(f"{address}#extra_explore")
    root, panel = watched.locator(".live"), panel_of("plate").for_the_site(STOPS)
    root.get_by_role("button", name="Pin").click()
    root.locator(".live-fluid select").select_option(label="Water")
    assert watched.url == f"{address}?fluid=water&pin=#extra_explore"

    def is_in(fluid):
        expect(root.locator(".live-picture")).to_contain_text(f"slowed {fluid}")
        expect(root.locator(".live-pin-names")).to_have_text("Pinned: the start")
        return agrees_with_solve(root, panel)

    watched.locator(".bar [rel=next]").click()
    watched.go_back()
    assert is_in("water")
    watched.locator(".bar summary").click()
    watched.locator(".bar").get_by_text("Explore").click()
    root.locator(".live-fluid select").select_option(label="Air")
    assert is_in("air")
    watched.go_back()
    assert is_in("water")
    watched.goto(f"{address}?speed=2.01&fluid_temperature=300")
    expect(root.locator(".live-said")).to_contain_text(re.compile("no stop at 2.01.*no control"))


def test_a_download_from_disk_saves_the_file_and_a_figure_opens_at_full_size(watched, sites):
    address = (sites["student"] / "pool.html").as_uri()
    watched.goto(address)
    for suffix in ("ipynb", "png", "csv"):
        link = watched.locator(f"a[download][href$={suffix}]").first
        with watched.expect_download() as started:
            link.click()
        source = sites["student"] / link.get_attribute("href")
        assert started.value.suggested_filename == source.name and watched.url == address
        assert started.value.path().read_bytes() == source.read_bytes()
    watched.locator("figure img").first.click()
    expect(watched).to_have_url(re.compile(r"/pool/\w+\.png"))


def test_on_a_phone_only_what_scrolls_has_a_shadow_at_its_edge(page, sites):
    page.set_viewport_size(PHONE)
    page.goto((sites["student"] / "tube.html").as_uri())
    page.evaluate("MathJax.startup.promise")
    has_a_shadow = {}
    for equation in page.locator("mjx-container[display]").all():
        hidden = equation.evaluate("one => one.scrollWidth - one.clientWidth")
        if hidden == 0 or hidden > 30:
            has_a_shadow.setdefault(hidden > 0, equation)
    for scrolls in (True, False):
        picture = Image.open(io.BytesIO(has_a_shadow[scrolls].screenshot())).convert("L")
        assert (picture.getpixel((picture.width - 3, 2)) < 220) == scrolls


def test_a_site_of_one_paper_has_no_dead_link(convect, tmp_path):
    assert convect("site", "plat")[0] == 2
    assert convect("site", "plate", "--student")[0] == 0
    site = tmp_path / "site"
    assert [path.name for path in site.iterdir() if path.stem in KEYS and path.is_dir()] == [
        "plate"
    ]
    for path in site.glob("*.html"):
        for target in re.findall(r'(?:href|src)="(?!data:)([^"#]+)', path.read_text("utf-8")):
            assert (site / target).is_file()

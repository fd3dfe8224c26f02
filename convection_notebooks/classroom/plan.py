"""A teacher's plan, in docs/plans/, filled with the parts of the notebook that it names."""

import itertools
import re
import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

from convection_notebooks.runs.notebooks import DOCS
from lib.inputs import InputError


class Part(NamedTuple):
    """A "heading", "text", "equation", "figure", "code" or the "panel".

    A plan names it by the start of its `content`, or an equation by its `label`, such as "(8, 9)".
    """

    kind: str
    content: str  # a figure's is its name
    label: str = ""  # a figure's is its alt text


def read_plan(key: str) -> dict[str, Any]:
    path = DOCS / "plans" / f"{key}.toml"
    if not path.is_file():
        raise InputError(f"{key} has no plan for a class: docs/contributing.md says how to add one")
    return tomllib.loads(path.read_text("utf-8"))


def parts_of(notebook: Any) -> Iterator[Part]:
    """Those of an executed notebook, in order, without its solutions."""
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", ())
        if "explore" in tags:
            yield Part("panel", "panel")
        elif cell.cell_type == "markdown":
            yield from map(_paragraph, cell.source.split("\n\n"))
        elif "solution" not in tags:
            yield Part("code", cell.source)
            for output in cell.outputs:
                if name := output.get("metadata", {}).get("figure"):
                    yield Part("figure", name, output.metadata["image/png"]["alt"])
                elif "text/markdown" in output.get("data", ()):
                    yield Part("text", output.data["text/markdown"])


def _paragraph(text: str) -> Part:
    if equation := re.fullmatch(r"\$\$(.*?)(?:\\tag\{(.*)\})?\$\$", text.strip(), re.S):
        return Part("equation", equation[1], f"({equation[2]})" if equation[2] else "")
    return Part("heading" if text.startswith("#") else "text", text)


def find(parts: list[Part], name: str) -> Part:
    found = [one for one in parts if name in (one.label, one.content)]
    found = found or [one for one in parts if one.content.lstrip("*").startswith(name)]
    if len(found) != 1:
        raise InputError(f"the plan's {name!r} names {len(found)} parts of the notebook, not one")
    return found[0]


def filled(slides: list[dict[str, Any]], parts: list[Part]) -> Iterator[dict[str, Any]]:
    """Each slide with the minute of its `start`, the parts that it shows, and its `notes`."""
    start = 0
    for slide in slides:
        shown = [find(parts, name) for name in slide.get("show", ())]
        notes = dict.fromkeys(text for part in shown for text in _prose_around(part, parts))
        yield {"say": "", "handout": False, **slide, "start": start, "show": shown, "notes": notes}
        start += slide["minutes"]


def _prose_around(part: Part, parts: list[Part]) -> list[str]:
    """As far as the next heading, equation or figure, on each side. A text speaks for itself."""
    if part.kind == "text" and not part.content.startswith("|"):
        return []
    place = parts.index(part)
    before, after = (
        [*itertools.takewhile(lambda one: one.kind in ("text", "code"), side)]
        for side in (reversed(parts[:place]), parts[place + 1 :])
    )
    return [one.content for one in [*reversed(before), *after] if one.kind == "text"]

"""What the site and a class's pages share: templates, Markdown, and other packages' scripts."""

import base64
import functools
import importlib.metadata
import re
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from convection_notebooks.panels.panel import source

CODE_STYLE = HtmlFormatter().get_style_defs(".highlight")


def render(template: Path, **values: Any) -> bytes:
    return _templates_in(template.parent).get_template(template.name).render(values).encode()


@functools.cache
def _templates_in(folder: Path) -> jinja2.Environment:
    loader, strict = jinja2.FileSystemLoader(folder), jinja2.StrictUndefined
    found = jinja2.Environment(loader=loader, autoescape=True, undefined=strict, trim_blocks=True)
    found.filters |= {"fields": vars, "markdown": markdown, "python": _python}
    found.filters["base64"] = lambda content: base64.b64encode(content).decode()
    found.globals |= {"shipped": shipped, "source": source, "code_style": CODE_STYLE}
    return found


def shipped(package: str, name: str) -> bytes:
    """The file of an installed package whose path ends in `name`."""
    files = importlib.metadata.files(package) or []
    return next(file for file in files if file.match(name)).read_binary()


def markdown(text: str) -> Markup:
    text = re.sub(r"\]\(\.\./docs/([\w-]+)\.md", r"](docs-\1.html", text)
    page = re.sub(r'<a class="anchor-link".*?</a>', "", markdown2html_mistune(text))
    # GitHub and JupyterLab differ in the letter case of an anchor, and a link may be for either.
    page = re.sub(r'(<h\d id="|href="[^"#]*#)([^"]*)', lambda at: at[1] + at[2].lower(), page)
    page = re.sub(r"<table>(?=\s*<thead>\s*<tr>\s*<th>Claim<)", '<table class="claims">', page)
    return Markup(re.sub(r"(?s)<table.*?</table>", r'<div class="wide">\g<0></div>', page))


def _python(source: str) -> Markup:
    return Markup(highlight(source, PythonLexer(), HtmlFormatter()))

"""A page as one self-contained file of HTML."""

import base64
import io
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

import reynolds
from reynolds.views.checks import VERDICTS
from reynolds.views.page import Page
from reynolds.views.plots.style import save


def html_of(page: Page) -> str:
    source = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    engine = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    return engine.from_string(source).render(
        page=page,
        embedded=_embedded,
        verdicts={text: verdict for verdict, text in VERDICTS.items()},
        version=reynolds.__version__,
    )


def _embedded(figure: Figure) -> str:
    figure.suptitle("")  # the page has the title
    save(figure, picture := io.BytesIO(), "png")
    return "data:image/png;base64," + base64.b64encode(picture.getvalue()).decode()

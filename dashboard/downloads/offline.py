"""The live panel as a page of its own."""

import base64
import html
from string import Template
from typing import Any

from dashboard.components import browser
from dashboard.components.packet import Packet
from dashboard.components.panel import View


def offline_page(picture: Packet, view: View, title: str, caption: str, studies: dict[str, Any] | None = None) -> str:
    """One HTML file with the panel's own code and data, which asks no server for anything."""
    parts = {
        "title": html.escape(title),
        "caption": html.escape(caption),
        "theme": browser.read("standalone.css"),
        "styles": browser.styles("panel") + browser.styles("studies"),
        "layout": browser.layout("panel") + browser.layout("studies"),
        "packet": base64.b64encode(picture.encode(start=view._asdict(), stamp="", studies=studies)).decode(),
        "script": browser.link("panel/offline.js"),
    }
    return Template(browser.read("panel/offline.html")).substitute(parts)

"""`convect app`: the live panels, from one process. A visitor costs a socket, and no kernel."""

import asyncio
import json
import re
import socket
import webbrowser
from typing import Any

import jinja2
from tornado import httpserver, netutil, web, websocket

from convection_notebooks.cli._common import tell
from convection_notebooks.panels.panel import source
from convection_notebooks.papers import has_panel, panel_of
from lib import KEYS
from lib.inputs import InputError

_FULL = "The app is full. This page will join by itself when someone has left."
_PORTS_TRIED = 50
_PING_SECONDS = 20  # a page that stops answering gives up its place


def serve(ip: str, port: int, base_url: str, visitors: int, opens_browser: bool) -> None:
    """Serve until interrupted."""
    if not re.fullmatch(r"[\w/.-]*", base_url):
        raise InputError(f"--base_url {base_url!r} must be a plain path, such as /convection/")
    base = "/" + "".join(f"{part}/" for part in base_url.split("/") if part)
    asyncio.run(_listen(_application(base, visitors), ip, port, base, opens_browser))


def _application(base: str, most_visitors: int) -> web.Application:
    panels = {key: panel_of(key) for key in KEYS if has_panel(key)}
    parts = {"style": source("panel.css"), "script": source("panel.js", "address.js", "app.js")}
    template = jinja2.Template(source("app.html"), autoescape=True)
    page = template.render(parts, panels=panels.values())
    visitors: set[Any] = set()

    class Page(web.RequestHandler):
        def get(self) -> None:
            self.write(page)

    class Frames(websocket.WebSocketHandler):
        def open(self, *_arguments: str, **_keywords: str) -> None:
            self.set_nodelay(True)
            if len(visitors) >= most_visitors:
                self.close(1013, _FULL)
            else:
                visitors.add(self)

        async def on_message(self, message: str | bytes) -> None:
            try:
                request = json.loads(message)
                panel, state = panels[request["key"]], request["state"]
            except (ValueError, KeyError, TypeError):
                self.close(1003, "The app could not read the page's request.")
                return
            if self in visitors:
                frame = panel.frame(state, request.get("is_moving", False))
                try:  # waiting here keeps a page that does not read from filling our memory
                    await self.write_message(json.dumps(frame))
                except websocket.WebSocketClosedError:
                    self.on_close()

        def on_close(self) -> None:
            visitors.discard(self)

    routes: list[Any] = [(re.escape(base), Page), (re.escape(base) + "frames", Frames)]
    routes += [(re.escape(base[:-1]), web.RedirectHandler, {"url": base, "permanent": False})]
    limits: dict[str, Any] = {
        "websocket_max_message_size": 512,
        "websocket_ping_interval": _PING_SECONDS,
    }
    return web.Application(routes, log_function=lambda _handler: None, **limits)


async def _listen(
    application: web.Application, ip: str, port: int, base: str, opens_browser: bool
) -> None:
    sockets = _bind(ip, port)
    httpserver.HTTPServer(application, max_body_size=1024).add_sockets(sockets)
    host = f"[{ip}]" if ":" in ip else ip
    if ip in ("0.0.0.0", "::", ""):
        host = socket.gethostname()
    address = f"http://{host}:{sockets[0].getsockname()[1]}{base}"
    tell(f"The app is at {address}", "Ctrl-C stops it.")
    if opens_browser:
        asyncio.get_running_loop().run_in_executor(None, webbrowser.open, address)
    while True:
        await asyncio.sleep(1)  # an endless wait would not notice Ctrl-C on Windows


def _bind(ip: str, port: int) -> list[socket.socket]:
    """The first free port from `port` on."""
    for candidate in range(port, min(port + _PORTS_TRIED, 65536)):
        try:
            return netutil.bind_sockets(candidate, ip)
        except socket.gaierror:
            raise InputError(f"--ip {ip!r} is not an address") from None
        except OSError as error:
            cause = error.strerror
    raise InputError(f"cannot listen on {ip} at port {port} or those after it: {cause}")

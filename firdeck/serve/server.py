"""A static file server on loopback, which can tell open pages to reload."""

import os
import re
import threading
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from firdeck.paths import ASSETS

STATUS_ADDRESS = "/__firdeck/status"
# Windows takes these from the registry, where they are often wrong.
MEDIA_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".wasm": "application/wasm",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
}


class SiteServer(ThreadingHTTPServer):
    request_queue_size = 64
    allow_reuse_address = os.name != "nt"  # on Windows it lets a second server take the same port

    def __init__(self, site: Path, port: int = 0, *, live: bool = False) -> None:
        super().__init__(("127.0.0.1", port), partial(_Handler, directory=str(site)))
        self.live = live
        self.status = b"{}"  # JSON with the last good build's number and any error since

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"

    def start(self) -> None:
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Browsers drop connections all the time; that is no news."""


class _Handler(SimpleHTTPRequestHandler):
    server: SiteServer
    extensions_map = {**SimpleHTTPRequestHandler.extensions_map, **MEDIA_TYPES}  # noqa: RUF012

    def parse_request(self) -> bool:
        """Refuse another site that has pointed its own name at this machine."""
        if not super().parse_request():
            return False
        host = urlsplit(f"//{self.headers.get('Host', 'localhost')}").hostname or ""
        is_ours = host in ("127.0.0.1", "localhost") or host.endswith(".localhost")
        if not is_ours:
            self.send_error(HTTPStatus.FORBIDDEN, "Open this course at 127.0.0.1 or localhost")
        return is_ours

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        if self.path.split("?")[0].endswith("/"):
            path /= "index.html"
        if self.server.live and self.path == STATUS_ADDRESS:
            self._send(self.server.status, "application/json")
        elif self.server.live and path.suffix == ".html" and path.is_file():
            script = (ASSETS / "templates" / "live-reload.html").read_bytes()
            self._send(path.read_bytes() + script, "text/html; charset=utf-8")
        elif path.suffix == ".wav" and path.is_file():
            self._send_sound(path.read_bytes())
        else:
            super().do_GET()

    def _send_sound(self, content: bytes) -> None:
        """A browser can seek in a sound only where the server gives it in parts."""
        asked = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", ""))
        if not asked or int(asked[1]) >= len(content):
            self._send(content, "audio/wav")
            return
        first, last = int(asked[1]), min(int(asked[2] or len(content)), len(content) - 1)
        self._send(content[first : last + 1], "audio/wav", f"{first}-{last}/{len(content)}")

    def _send(self, content: bytes, media_type: str, part: str = "") -> None:
        self.send_response(HTTPStatus.PARTIAL_CONTENT if part else HTTPStatus.OK)
        if part:
            self.send_header("Content-Range", f"bytes {part}")
        self.send_header("Content-Type", media_type)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def send_response(self, code: int, message: str | None = None) -> None:
        super().send_response(code, message)
        lasting = code == HTTPStatus.OK and self.path.startswith("/lib/")  # named by content
        self.send_header("Cache-Control", "max-age=31536000, immutable" if lasting else "no-cache")

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal for the build's messages."""

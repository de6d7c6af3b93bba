"""A static host like GitHub Pages: gzip for text and WebAssembly, and ten minutes of caching."""

import gzip
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from firdeck.paths import files_under
from firdeck.serve.server import MEDIA_TYPES

COMPRESSED = (".html", ".js", ".mjs", ".css", ".json", ".svg", ".wasm")


@cache
def _body(path: Path) -> bytes:
    content = path.read_bytes()
    return gzip.compress(content, 6) if path.suffix in COMPRESSED else content


class Host(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, root: Path) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files = {f"/{path.relative_to(root).as_posix()}": path for path in files_under(root)}
        for path in self.files.values():  # so that no request waits for gzip
            _body(path)
        self.sent: list[int] = []
        self.isolated = False  # browsers measure the memory only of an isolated page

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Browsers drop connections all the time."""


class _Handler(BaseHTTPRequestHandler):
    server: Host
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        path = self.server.files.get(unquote(urlsplit(self.path).path))
        if path is None:
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Type", MEDIA_TYPES.get(path.suffix) or guess_type(path)[0] or "")
        self.send_header("Content-Length", str(len(_body(path))))
        self.send_header("Cache-Control", "max-age=600")
        if path.suffix in COMPRESSED:
            self.send_header("Content-Encoding", "gzip")
        if self.server.isolated:
            self.send_header("Cross-Origin-Opener-Policy", "same-origin")
            self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
        self.end_headers()
        self.server.sent.append(len(_body(path)))
        self.wfile.write(_body(path))

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal for the results."""

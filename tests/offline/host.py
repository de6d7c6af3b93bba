"""A static host that lets browsers cache everything, and that a test can break or take away."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from firdeck.serve.server import MEDIA_TYPES


class Host(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.sites = {}
        self.faults = {}  # part of a path: "cut", "wrong", "stall" or an HTTP status
        self.requests = []
        self.gone = threading.Event()
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def deploy(self, site, at, name="127.0.0.1"):
        self.sites[at] = site
        return f"http://{name}:{self.server_port}{quote(at)}"

    def go_away(self):
        self.gone.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, request, client_address):
        """Browsers drop connections all the time."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path = unquote(urlsplit(self.path).path)
        path += "index.html" * path.endswith("/")
        self.server.requests.append(path)
        at = max((at for at in self.server.sites if path.startswith(at)), key=len, default=None)
        file = self.server.sites[at] / path.removeprefix(at) if at else None
        fault = next((fault for part, fault in self.server.faults.items() if part in path), None)
        if fault == "stall":
            self.server.gone.wait()
        elif isinstance(fault, int) or not (file and file.is_file()):
            self.send_error(fault if isinstance(fault, int) else 404)
        else:
            self._send(file, fault)

    def _send(self, file: Path, fault):
        content = file.read_bytes()[:: -1 if fault == "wrong" else 1]
        self.send_response(200)
        self.send_header("Content-Type", MEDIA_TYPES.get(file.suffix) or guess_type(file)[0] or "")
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "max-age=3600")
        self.end_headers()
        self.wfile.write(content[: len(content) // 2] if fault == "cut" else content)

    def log_message(self, *args):
        """The test reads `requests` instead."""

"""Tell browsers which files belong together, so that they can keep the site and never mix two
deployments. lib/ is named by content already; other files get their hash in their address."""

import hashlib
import json
import re
from html import unescape
from pathlib import Path
from urllib.parse import unquote

from firdeck.cache import write_whole
from firdeck.gather.library import Library
from firdeck.paths import files_under

MANIFEST = "offline.json"
SERVICE_WORKER = "offline-worker.js"  # at the root, since it serves only what is below it
STAMP = re.compile(r'<meta name="firdeck-version" content="(\w+)">')
LIBRARY_FOLDER = re.compile(r"lib/[a-z]+-[0-9a-f]{12}/")
LOADED_FILE = re.compile(
    r"(<(?:script|link|img|audio|video|source|section)\b[^>]*?\s"
    r'(?:src|href|data-src|data-background-image)=")([^":?#]+)(?:\?v=\w+)?"'
)


def prepare_for_offline(site: Path, library: Library, page_addresses: list[str]) -> None:
    stamps = {address: _stamp_page(site, site / address) for address in page_addresses}
    # After `build --only`, the other pages still load the folders that they were built with.
    pages = [(site / address).read_text(encoding="utf-8") for address in page_addresses]
    in_use = {"lib/media/", *(folder for html in pages for folder in LIBRARY_FOLDER.findall(html))}
    write_whole(site / SERVICE_WORKER, (library.bundle / SERVICE_WORKER).read_bytes())
    files = {
        name: {"size": path.stat().st_size, "hash": stamps.get(name) or _hash(path.read_bytes())}
        for path in files_under(site)
        if _is_kept(name := path.relative_to(site).as_posix(), in_use)
    }
    manifest = {"version": _hash(json.dumps(files).encode()), "files": files}
    write_whole(site / MANIFEST, json.dumps(manifest, separators=(",", ":")).encode())


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _is_kept(name: str, in_use: set[str]) -> bool:
    if name.startswith("lib/"):  # `quarto preview` leaves earlier builds' folders there
        return name.startswith(tuple(in_use))
    hidden = any(part.startswith(".") for part in name.split("/"))
    return not (hidden or name.endswith(".map") or name in (MANIFEST, SERVICE_WORKER, "CNAME"))


def _stamp_page(site: Path, page: Path) -> str:
    """Write into a page the hashes of its files and its own. A second call changes nothing."""

    def versioned(found: re.Match[str]) -> str:
        target = (page.parent / unquote(unescape(found[2]))).resolve()
        inside = target.is_relative_to(root) and not target.is_relative_to(root / "lib")
        if not (inside and target.is_file()) or target.suffix == ".html":
            return found[0]
        return f'{found[1]}{found[2]}?v={_hash(target.read_bytes())}"'

    root = site.resolve()
    before = page.read_bytes().decode()
    html = LOADED_FILE.sub(versioned, STAMP.sub("", before))
    version = _hash(html.encode())
    html = html.replace("</head>", f'<meta name="firdeck-version" content="{version}"></head>', 1)
    if html != before:  # `quarto preview` watches for writes
        write_whole(page, html.encode())
    return version

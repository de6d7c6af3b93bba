import os
import shutil
import signal
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager, suppress

import pytest

from firdeck.paths import SHIPPED


@pytest.fixture
def small_course(tmp_path, monkeypatch):
    """Writes the one page of a course, slides/page.qmd. The course is the working folder."""
    folder = tmp_path / "my course"
    (folder / "slides").mkdir(parents=True)
    for name in ("_quarto.yml", "_firdeck-hook.lua"):
        shutil.copyfile(SHIPPED / name, folder / name)
    monkeypatch.chdir(folder)

    def write(text):
        (folder / "slides/page.qmd").write_text(text, "utf-8")
        return folder

    return write


@pytest.fixture
def serving():
    """`with serving(command) as address` runs a server, giving it a free port as last argument."""

    @contextmanager
    def run(command, **options):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        address = f"http://127.0.0.1:{port}/"
        process = subprocess.Popen([*command, str(port)], start_new_session=True, **options)
        try:
            for _ in range(3000):
                assert process.poll() is None, "the server ended"
                with suppress(OSError), urllib.request.urlopen(address, timeout=1):
                    break
                time.sleep(0.1)
            yield address
        finally:
            if hasattr(os, "killpg"):
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()

    return run

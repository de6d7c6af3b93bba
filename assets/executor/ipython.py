"""IPython, for the cells that use its magics, prompts, help or display. Loaded only for them."""

import builtins
import re
import tempfile
from types import ModuleType
from typing import Any

from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from executor.advice import PACKAGES
from executor.outputs import running
from executor.rich import display


def _notice(text: str) -> None:
    running[-1].add({"type": "notice", "text": text})


def _refuse_install(arguments: str = "") -> None:
    _notice(f"Nothing can be installed here, and nothing needs to be. {PACKAGES}")


class _Publisher(DisplayPublisher):
    def publish(self, data: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        print(data.get("text/plain", ""))

    def clear_output(self, wait: bool = False) -> None:
        running[-1].clear()


class _Shell(InteractiveShell):
    def system(self, cmd: str) -> None:
        if re.search(r"\b(pip3?|conda)\b", cmd):
            _refuse_install()
        else:
            _notice(f"A browser has no shell, so '{cmd}' did not run.")

    def getoutput(self, cmd: str, *args: Any, **kwargs: Any) -> list[str]:
        self.system(cmd)
        return []

    def enable_matplotlib(self, gui: str | None = None) -> tuple[str, str]:
        """Figures always show in the cell."""
        return "inline", "inline"


def _start() -> Any:
    config = Config()
    config.HistoryManager.enabled = False  # it needs SQLite and threads
    config.InteractiveShell.colors = "nocolor"
    shell: Any = _Shell.instance(
        config=config, ipython_dir=tempfile.mkdtemp(), display_pub_class=_Publisher
    )
    shell.set_hook("show_in_pager", lambda _, data, *where, **how: _print_help(data))
    shell.display_formatter.ipython_display_formatter.for_type(object, display)
    for installer in ("pip", "conda"):
        shell.register_magic_function(_refuse_install, "line", installer)
    vars(builtins).update(get_ipython=shell.get_ipython, display=display)
    return shell


def _print_help(page: str | dict[str, str]) -> None:
    print(page if isinstance(page, str) else page["text/plain"])


_shell = _start()


def to_python(text: str) -> str:
    # IPython takes prompts off only when the first line has one, and leaves their results in.
    if re.search(r"(?m)^In \[\d*\]:", text):
        is_input = re.compile(r"In \[\d*\]:|\s*\.{3,}:").match
        lines = [line if is_input(line) else "" for line in text.split("\n")]
        text = "\n".join(lines)
    blank_lines = len(text) - len(text.lstrip("\n"))  # put back, so that lines keep their numbers
    return "\n" * blank_lines + str(_shell.transform_cell(text))


def work_in(namespace: ModuleType) -> None:
    _shell.user_module, _shell.user_ns = namespace, vars(namespace)
    _shell.ns_table.update(user_global=vars(namespace), user_local=vars(namespace))

"""What people type in Jupyter. IPython takes over its process, so these run in one of their own."""

import json
import os
import re
import subprocess
import sys

import pytest

from firdeck.paths import ASSETS

SHOW = "from IPython.display import *\n"
# Each cell, and a pattern for its outputs' types and texts. They run in one live namespace.
HABITS = {
    "1 + 1;  # hidden": "",
    "    a = 3\n    a": "text 3",
    ">>> x = 4\n>>> for _ in range(2):\n...     x *= 2\n>>> x\n16": "text 16",
    "%timeit -n 3 -r 2 sum(range(x))": r"text .* per loop .*2 runs, 3 loops.*",
    "%%timeit -n 1 -r 1\nx + 1": "text .* per loop .*",
    "%%time\nb = x + 1\nb": r"text CPU times.*Wall time.*17",
    "%time c = 5\nc": r"text CPU times.*5",
    "t = %timeit -q -o -n 1 -r 1 x\nt.loops": "text 1",
    "In [1]: d = 2\n\nIn [2]: if d:\n   ...:     d += 1\n\nIn [3]: d\nOut[3]: 3": "text 3",
    "import numpy as np\nnp.hamming?": "text .*Return the Hamming window.*",
    "?len": "text .*Return the number of items.*",
    "def mine(): return 99\nmine??": "text .*return 99.*",
    "%who": "text .*mine.*",
    "!pip install numpy\n5": "notice Nothing can be installed.* text 5",
    "%pip install pycore": "notice Nothing can be installed.*",
    "!ls": "notice A browser has no shell.*",
    "%matplotlib inline\n%config InlineBackend.figure_format = 'retina'\n6": "text 6",
    "%load_ext autoreload\n%autoreload 2\n7": "text 7",
    "%%capture out\nprint('hidden')": "",
    "%%writefile taps.txt\n1 2 1": "text Writing taps.txt written",
    "%nonsense": "error .*nonsense.*",
    "import asyncio\nawait asyncio.sleep(0)\nawait asyncio.sleep(0, 8)": "text 8",
    SHOW + "Markdown('**a** $x$')": r"markdown \*\*a\*\* \$x\$",
    SHOW + "display(Math(r'\\pi'), Latex('$y$'), 1)": r"markdown .*\\pi.* markdown \$y\$ text 1",
    SHOW + "Audio(np.sin(np.arange(800)), rate=8000)": "audio",
    SHOW + "display(Audio(np.ones((2, 80)), rate=4000, normalize=False))": "audio",
    SHOW + "display(HTML('<script>1</script>'))": "text <script>1</script>",
    SHOW + "print(1)\nclear_output()\nprint(2)": "text 2",
    "6 * 7": "text 42",
    "del _\n_ + 1": "text 43",  # the loop above made a variable of that name
    "for n in range(3): print(n, end='\\r')\nprint('done')": "text done",
    "from timeit import timeit\ntimeit('x', 'from __main__ import x', number=1) >= 0": "text True",
    "import warnings\nwarnings.filterwarnings('ignore')": "",
    "np.log(0) < 0": "text np.True_",
    "warnings.simplefilter('default')": "",
    "np.log(0);": "warning RuntimeWarning.*",
    "%pylab inline\nplot(hamming(5));": "text .*Populating.* image",
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebook")
    requests = json.dumps([{"code": code, "live": True} for code in HABITS])
    command = [sys.executable, "-m", "executor", folder / ".results"]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(ASSETS), str(ASSETS.parent)])}
    subprocess.run(command, input=requests.encode(), cwd=folder, env=environment, check=True)
    return dict(zip(HABITS, (folder / ".results").read_text().splitlines(), strict=True))


@pytest.mark.parametrize("code", HABITS)
def test_a_habit_works(results, code):
    outputs = json.loads(results[code])["outputs"]
    words = [f"{o['type']} {o.get('text', o.get('message', ''))}".strip() for o in outputs]
    assert re.fullmatch(HABITS[code], " ".join(words), re.DOTALL), words

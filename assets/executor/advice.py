"""What to do about the errors that pasted code and habits from other tools bring."""

import ast
import re

import numpy as np

PACKAGES = "You can import numpy, scipy, matplotlib, plotly, pycore and Python's standard library."
_SOUND = "fir.read_signal and fir.write_wav read and write sound, and fir.listen plays it."
INSTEAD_OF_PACKAGE = {
    **dict.fromkeys(["librosa", "soundfile", "sounddevice", "pyaudio", "pydub"], _SOUND),
    "pandas": "fir.read_signal and np.genfromtxt read a CSV file, and fir.table shows a table.",
    "seaborn": "Draw with Matplotlib, or with the course's plot.",
    "ipywidgets": "The labs have sliders. Here, set the value in the code and run again.",
    "control": "scipy.signal has freqz, tf2zpk and dlti, and plot.zeros draws the z-plane.",
    "sympy": "Work with numbers: np.roots, np.poly and np.convolve handle polynomials.",
    "numba": "Leave out its decorator; the code then runs as plain Python.",
    "tqdm": "Leave out the progress bar; what a loop prints shows as it runs.",
}
INSTEAD_OF_MATLAB = {
    "fir1": "fir.windowed(order + 1, cutoff), or SciPy's signal.firwin",
    "fir2": "fir.from_breakpoints(order + 1, freqs, gains), or SciPy's signal.firwin2",
    "firpm": "fir.equiripple(order + 1, bands, desired), or SciPy's signal.remez",
    "firpmord": 'fir.estimate_numtaps(spec, "equiripple")',
    "designfilt": "fir.design(spec)",
    "fvtool": "plot.magnitude(taps)",
    "zplane": "plot.zeros(taps)",
    "impz": "plot.taps(taps)",
    "grpdelay": "fir.group_delay(taps)",
    "conv": "np.convolve(x, taps)",
    "fftfilt": "fir.overlap_add(x, taps)",
    "mag2db": "fir.db(x)",
    "hann": 'fir.window("hann", numtaps)',
    "audioread": "fir.read_signal(name)",
    **dict.fromkeys(["sound", "soundsc"], 'fir.listen({"Name": x}, fs)'),
    **dict.fromkeys(["length", "numel"], "len(x)"),
    **dict.fromkeys(["disp", "fprintf"], "print(x)"),
}
IN_SCIPY = {"firwin", "firwin2", "firls", "remez", "freqz", "lfilter", "kaiserord", "upfirdn"}
IN_PYPLOT = {"figure", "stem", "subplot", "xlabel", "ylabel", "title", "grid", "legend", "show"}
IMPORTS = {
    "np": "import numpy as np",
    "plt": "import matplotlib.pyplot as plt",
    "signal": "from scipy import signal",
    "fir": "import pycore as fir",
}
QUOTED_OR_ONE_SIGN = re.compile(r"""[‘’‚′][^‘’′']*[‘’′']?|[“”„″][^“”″"]*[“”″"]?|.""")
TYPOGRAPHY = str.maketrans("‘’‚′“”„″−–—×∗ˆ\xa0", "''''\"\"\"\"---**^ ", "\u200b\ufeff")


def about_package(name: str) -> str:
    instead = INSTEAD_OF_PACKAGE.get(name, PACKAGES)
    return f"The package '{name}' is not part of this course. {instead}"


def about_name(name: str) -> str:
    """Where to find a name that is not defined, or "" if it is not a known one."""
    if name in IMPORTS:
        return f"Run `{IMPORTS[name]}` first."
    if name in INSTEAD_OF_MATLAB:
        return f"That is MATLAB's name. Here, use {INSTEAD_OF_MATLAB[name]}."
    if name in IN_SCIPY:
        return f"Use signal.{name}, after `{IMPORTS['signal']}`."
    if name in IN_PYPLOT:
        return f"Use plt.{name}, after `{IMPORTS['plt']}`."
    if name in ("fft", "ifft", "fftshift"):
        return f"Use np.fft.{name}."
    return f"Use np.{name}." if len(name) > 1 and name in np.__all__ else ""


def repaired(code: str) -> str | None:
    """The code with plain quotes and signs where a PDF gave it typographic ones, if it has any."""
    mended = code
    # Only what Python stumbles on changes, so that a dash in a text or a comment stays.
    for _ in range(len(code)):
        try:
            ast.parse(mended)
            break
        except SyntaxError as error:
            lines = mended.split("\n")
            row, column = (error.lineno or 1) - 1, (error.offset or 1) - 1
            line = lines[row] if row < len(lines) else ""
            fault = QUOTED_OR_ONE_SIGN.match(line, column)
            if not fault or (plain := _plain(fault[0])) == fault[0]:
                break
            lines[row] = line[:column] + plain + line[fault.end() :]
            mended = "\n".join(lines)
    return mended if mended != code else None


def _plain(text: str) -> str:
    if len(text) < 3:
        return text.translate(TYPOGRAPHY)
    return text[0].translate(TYPOGRAPHY) + text[1:-1] + text[-1].translate(TYPOGRAPHY)

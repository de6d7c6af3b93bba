"""Runs in Pyodide. Prints a digest of the arrays that each example in scipy.signal leaves.

A statement that fails counts by its error. Those that draw fail, since Matplotlib is not imported.
"""

import contextlib
import doctest
import hashlib
import io
import json
import warnings

import numpy as np
from scipy import signal

# These read data that is not shipped, time themselves, or take many seconds.
LEFT_OUT = ("datasets", "tests/data", "timeit", "measure=True", "1e7", "10**7")


def digest_of(function):
    source = [example.source for example in doctest.DocTestParser().get_examples(function.__doc__)]
    if not source or any(word in line for line in source for word in LEFT_OUT):
        return ""
    names, digest = {}, hashlib.sha256()
    np.random.seed(0)  # noqa: NPY002 - some examples use the old generator
    for statement in (line for line in source if "matplotlib" not in line):
        try:
            exec(statement.replace("default_rng()", "default_rng(0)"), names)
        except Exception as error:
            digest.update(type(error).__name__.encode())
    for value in names.values():
        if isinstance(value, np.ndarray | np.number) and value.dtype != object:
            digest.update(value.tobytes())
    return digest.hexdigest()[:12]


with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
    public = {
        name: getattr(home, name) for home in (signal, signal.windows) for name in home.__all__
    }
    digests = {
        name: digest_of(one) for name, one in public.items() if callable(one) and one.__doc__
    }
print(json.dumps(digests, sort_keys=True))

"""The compiled loops: graph, match, rewrite, canonical form and state store.

A module with a `.pxd` file beside it is compiled by Cython. That file gives the C types of its
fields and signatures, local types are inferred, and the annotations are for mypy. Functions that
are declared `nogil` cannot touch a Python object, so threads run them side by side.
"""

import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

if not any((Path(__file__).parent / f"buffers{end}").exists() for end in EXTENSION_SUFFIXES):
    _ADVICE = "groovepy's kernel is not built: run `pip install -e .` in the checkout."
    if sys.argv[:1] != ["-m"]:  # as it is while `python -m groovepy` imports the package
        raise ImportError(_ADVICE)
    print(_ADVICE, file=sys.stderr)
    sys.exit(2)

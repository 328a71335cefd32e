"""Compiles every module of the package that has a .pxd file beside it."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # annotations are for mypy; C types come from the .pxd files
    "infer_types": True,
    "auto_pickle": False,
    "binding": False,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
}
FLAGS = ["-O3", "-g0", "-fwrapv", "-fno-strict-aliasing", "-ffp-contract=off"]

# GROOVEPY_SANITIZE=address,undefined or GROOVEPY_SANITIZE=thread gives an instrumented build.
SANITIZE = [f"-fsanitize={kinds}" for kinds in os.environ.get("GROOVEPY_SANITIZE", "").split()]
if SANITIZE:
    FLAGS += [*SANITIZE, "-O1", "-g", "-fno-sanitize-recover=all"]

sources = (declarations.with_suffix(".py") for declarations in Path("groovepy").rglob("*.pxd"))
extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        extra_compile_args=FLAGS,
        extra_link_args=SANITIZE,
    )
    for source in sorted(sources)
    if source.exists()
]

if __name__ == "__main__":
    forks = os.cpu_count() if sys.platform == "linux" else 0
    modules = cythonize(
        extensions, build_dir="build/c", compiler_directives=DIRECTIVES, nthreads=forks
    )
    bundled = [f"groovepy.grammars.{file.parent.name}" for file in Path("grammars").glob("*/*.gg")]
    setup(
        packages=[*find_packages(include=["groovepy*"]), *sorted(set(bundled))],
        package_dir={"groovepy.grammars": "grammars"},
        package_data={"": ["*.gg", "*.lark", "*.pyi", "py.typed"], "groovepy.view": ["assets/*"]},
        include_package_data=False,
        ext_modules=modules,
        options={"build_ext": {"parallel": os.cpu_count()}},
    )

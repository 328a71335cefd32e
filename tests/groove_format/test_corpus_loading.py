"""GROOVE's public grammars load, and its own examples of errors are refused."""

from pathlib import Path

import pytest

from groovepy.formats.groove.reader import read_grammar
from groovepy.model.problems import InputError
from tests.corpus import FOLDER, grammar_path, needs_corpus

pytestmark = needs_corpus


def grammars(pattern):
    found = sorted((FOLDER / "corpus").glob(pattern)) if FOLDER else []
    return [path.relative_to(FOLDER / "corpus").as_posix() for path in found]


TYPE_TESTS = grammars("junit/types/*.gps")
OTHERS = [name for name in grammars("**/*.gps") if name not in TYPE_TESTS]


def files_at_fault(path, **options):
    try:
        read_grammar(path, all_graphs=True, **options)
    except InputError as failure:
        return {Path(problem.place.file).stem for problem in failure.problems}
    return set()


@pytest.mark.parametrize("name", OTHERS + grammars("**/*.zip"))
def test_grammar_loads(name):
    assert read_grammar(grammar_path(name), overrides={"valueOracle": "default"}, all_graphs=True)


@pytest.mark.parametrize("name", [name for name in TYPE_TESTS if "imports" not in name])
def test_exactly_the_files_named_err_are_refused(name):
    path = grammar_path(name)

    def named(suffix):
        return [file.stem for file in path.glob(f"*{suffix}") if file.stem[:3] in ("ERR", "OK-")]

    def all_rules(sign):
        return {"ruleEnabling": " ".join(sign + rule for rule in named(".gpr"))}

    refused = files_at_fault(path, overrides=all_rules("+"))
    for graph in named(".gst"):
        refused |= files_at_fault(path, start=[graph], overrides=all_rules("-"))
    for types in named(".gty"):
        faults = files_at_fault(path, overrides=all_rules("-") | {"typeGraph": types})
        refused |= faults & {types}
    assert refused == {file.stem for file in path.glob("ERR-*")}

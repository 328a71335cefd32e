"""What is public stays for good, so all of it must be there on purpose, and in the manual."""

import inspect
import re
from functools import cached_property

import click
import pytest

import groovepy
from groovepy.cli.main import main
from tests.running import CHECKOUT, ENVIRONMENT
from tests.running import groovepy as run

MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in CHECKOUT.glob("docs/*.md"))


def commands(group, path=()):
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))
        else:
            yield pytest.param(command, id=" ".join((*path, name)))


@pytest.mark.parametrize("name", groovepy.__all__)
def test_names_exist_and_are_listed(name):
    assert getattr(groovepy, name).__doc__
    assert f"`{name}`" in (CHECKOUT / "docs/python.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", [name for name in groovepy.__all__ if name[0].isupper()])
def test_methods_are_documented_and_in_the_manual(name):
    assert getattr(groovepy, name).__name__ == name
    for key, member in vars(getattr(groovepy, name)).items():
        is_method = inspect.isroutine(member) or isinstance(member, property | cached_property)
        if is_method and not key.startswith("_"):
            assert member.__doc__, key
            assert re.search(rf"[`.]{key}[`(]", MANUAL), key


@pytest.mark.parametrize("command", list(commands(main)))
def test_options_are_in_the_manual(command):
    options = [option.opts for option in command.params if isinstance(option, click.Option)]
    mentioned = set(re.findall(r"(?<![\w-])--?[A-Za-z][\w-]*", MANUAL))
    assert [spellings for spellings in options if not mentioned & set(spellings)] == []


@pytest.mark.parametrize("command", list(commands(main)))
def test_every_command_with_a_result_has_json(command):
    assert command.name == "view" or any("--json" in option.opts for option in command.params)


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completion_scripts(shell):
    assert f"_GROOVEPY_COMPLETE={shell}_source groovepy" in MANUAL
    script = run(env={**ENVIRONMENT, "_GROOVEPY_COMPLETE": f"{shell}_source"}).stdout
    assert f"_GROOVEPY_COMPLETE={shell}_complete" in script


def test_a_plain_exploration_imports_no_heavy_library():
    log = run("explore", "append", env={**ENVIRONMENT, "PYTHONPROFILEIMPORTTIME": "1"}).stderr
    imported = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "lark" in imported
    assert not imported & {"numpy", "networkx", "matplotlib", "rich", "ray", "starlette"}

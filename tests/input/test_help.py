"""The help of every command, and completion in a shell."""

import click
import pytest
from click.testing import CliRunner

from groovepy.cli.main import main


def commands(command=main, words=()):
    yield pytest.param(words, command, id=" ".join(words))
    context = click.Context(command)
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from commands(command.get_command(context, name), (*words, name))


@pytest.mark.parametrize(("words", "command"), list(commands()))
def test_help_is_whole_and_free_of_noise(words, command):
    text = CliRunner().invoke(main, [*words, "--help"], terminal_width=78).stdout
    assert text.startswith("Usage:") and "x>=" not in text and "<=x" not in text
    assert not any(line.endswith("...") for line in text.splitlines()[1:])
    assert all(option.help for option in command.params if isinstance(option, click.Option))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("explore append --max-states 0", "0 is not a whole number from 1 up"),
        ("explore append --max-seconds soon", "soon is not a number from 0 up"),
        ("view append --port 70000", "70000 is not a whole number from 0 to 65535"),
    ],
)
def test_a_bad_number_is_told_its_range(line, message):
    result = CliRunner().invoke(main, line.split())
    assert result.exit_code == 2 and message in result.stderr


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("exp", ["plain,explore", "plain,experiment"]),
        ("explore append --strategy b", ["plain,bfs", "plain,best"]),
        ("explore phil", ["plain,philosophers"]),
        ("explore go", ["file,go"]),
        ("experiment filters tic", ["plain,tictactoe"]),
        ("check append -o rep", ["file,rep"]),
        ("iso one.g6 tw", ["file,tw"]),
    ],
)
def test_completion(tmp_path, monkeypatch, line, offers):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "goats.gg").touch()
    shell = {"COMP_WORDS": f"groovepy {line}", "COMP_CWORD": str(len(line.split()))}
    shell["_GROOVEPY_COMPLETE"] = "bash_complete"
    assert CliRunner().invoke(main, prog_name="groovepy", env=shell).stdout.split() == offers

"""Killed runs, full disks, damaged files, and checkpoints that do not belong to the run."""

import errno
import os
import random
import resource
import signal
import time

import pytest

import groovepy
from groovepy.formats.checkpoints import head
from groovepy.formats.checkpoints.saves import DRAFT, last_save, save_path
from tests.checkpoints.processes import running, wait_until
from tests.checkpoints.samples import ENDLESS, WORDS, counts, written
from tests.running import groovepy as command
from tests.running import groovepy_json


def stop_during_a_save(process, folder):
    """Leaves the process frozen with a draft on disk."""
    while process.poll() is None:
        if (folder / DRAFT).exists():
            process.send_signal(signal.SIGSTOP)
            os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            if (folder / DRAFT).exists():
                return
            process.send_signal(signal.SIGCONT)


def test_twenty_kills(tmp_path):
    """Each run would never end, so it is alive when it is killed. A depth then makes it finite."""
    path, chance, drafts = written(tmp_path, ENDLESS), random.Random(9), 0
    grammar, expected = groovepy.load(path), {}
    for kill in range(20):
        folder = tmp_path / f"run{kill}"
        saving = ["--checkpoint", folder, "--checkpoint-every", 0, "--workers", 1 + kill % 3]
        with running("explore", path, *saving) as process:
            saves = chance.randrange(4)
            wait_until((save_path(folder, saves) if saves else folder / head.HEAD).exists, process)
            time.sleep(chance.uniform(0, 0.05))
            if kill % 2:
                stop_during_a_save(process, folder)
        assert process.returncode == -signal.SIGKILL
        drafts += (folder / DRAFT).exists()
        depth = max(14, groovepy.explore(folder)._store.frontier.depth + 1)
        if depth not in expected:
            expected[depth] = counts(groovepy.explore(grammar, max_depth=depth))
        assert counts(groovepy.explore(grammar, resume=folder, max_depth=depth)) == expected[depth]
    assert drafts >= 10


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=lambda stop: stop.name)
def test_a_signal_saves_all_that_was_found(stop, tmp_path):
    folder = tmp_path / "run"
    with running("explore", written(tmp_path, ENDLESS), "--checkpoint", folder) as process:
        wait_until(lambda: (folder / head.HEAD).exists() and (folder / DRAFT).exists(), process)
        second = command("explore", "--resume", folder, status=2)
        process.send_signal(stop)
        output, errors = process.communicate()
    assert "another run is saving here" in second.stderr
    assert (process.returncode, errors) == (3, "")
    assert f"sample: {groovepy.explore(folder).state_count} states" in output


def test_the_memory_limit_leaves_a_checkpoint(tmp_path):
    folder, path = tmp_path / "run", written(tmp_path, ENDLESS)
    with running("explore", path, "--max-memory", "200M", "--checkpoint", folder) as process:
        peak, output = 0, f"/proc/{process.pid}/status"
        while process.poll() is None:
            with open(output) as status:
                sizes = [int(line.split()[1]) for line in status if line.startswith("VmHWM")]
            peak = max([peak, *sizes])
            time.sleep(0.02)
        assert process.returncode == 3
        assert "stopped at the memory limit" in process.stdout.read()
    assert 190 < peak / 1024 < 250
    saved = groovepy.explore(folder).state_count
    more = groovepy_json("explore", "--resume", folder, "--max-states", saved + 1000)
    assert more["states"] == saved + 1000
    small = command("explore", "--resume", folder, "--max-memory", "50M", status=2)
    assert "more memory than --max-memory" in small.stderr


@pytest.fixture
def folder(tmp_path):
    """Two saves, of 500 and of 1000 states."""
    for most in (500, 1000):
        groovepy.explore("append", checkpoint=tmp_path, resume=tmp_path, max_states=most)
    return tmp_path


def assert_goes_on_from(folder, states):
    assert groovepy.explore(folder).state_count == states
    assert counts(groovepy.explore(folder, resume=folder)) == counts(groovepy.explore("append"))


def test_a_disk_that_takes_only_part_of_a_save(folder):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    failed = command("explore", "--resume", folder, status=2, preexec_fn=small_disk)
    assert "cannot save the checkpoint: file too large" in failed.stderr
    assert not (folder / DRAFT).exists()
    assert_goes_on_from(folder, 1000)


def test_a_full_disk(folder, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(groovepy.InputError, match="no space left"):
        patch.setattr(os, "fsync", full)
        groovepy.explore("append", resume=folder)
    assert_goes_on_from(folder, 1000)


def test_damage_anywhere_is_reported_and_the_save_before_stays_good(folder):
    path, chance = save_path(folder, 2), random.Random(1)
    data = path.read_bytes()
    places = [*range(0, 48, 3), len(data) - 1, *chance.sample(range(len(data)), 30)]
    flipped = [data[:at] + bytes([data[at] ^ 1 << at % 8]) + data[at + 1 :] for at in places]
    for damaged in [*flipped, *(data[:at] for at in places), data + b"\0"]:
        path.write_bytes(damaged)
        with pytest.raises(groovepy.InputError, match=r"000002.bin: error: this save is damaged"):
            groovepy.explore("append", resume=folder)
    assert "goes on from save-000001.bin" in command("explore", folder, status=2).stderr
    path.unlink()
    assert_goes_on_from(folder, 500)


def test_a_save_that_is_missing_or_from_another_run(folder):
    groovepy.explore("append", checkpoint=folder / "other", max_states=500)
    save_path(folder, 1).unlink()
    with pytest.raises(groovepy.InputError, match="it is missing"):
        groovepy.explore(folder)
    save_path(folder / "other", 1).rename(save_path(folder, 1))
    with pytest.raises(groovepy.InputError, match=r"000001.bin: error: this save is damaged"):
        groovepy.explore(folder)


def test_a_damaged_head_and_a_later_format(folder, monkeypatch):
    path, described = folder / head.HEAD, head.read_head(folder)
    data = path.read_bytes()
    for damaged in (b"", data[:-9], data.replace(b"next", b"nest", 1), data.replace(b"1", b"3", 1)):
        path.write_bytes(damaged)
        with pytest.raises(groovepy.InputError, match="this file is damaged"):
            groovepy.explore(folder)
    with monkeypatch.context() as patch:
        patch.setattr(head, "FORMAT", 2)
        path.write_bytes(head.head_bytes(described))
    assert "has format 2" in command("explore", folder, status=2).stderr


@pytest.mark.parametrize(
    ("old", "new", "options", "message"),
    [
        ("size = 4", "size = 5", {}, r"rule 'add_a' differs: .* is 4 in the checkpoint, but 5"),
        ("0..2", "0..3", {}, "the start graph has 2 nodes .* but 3 nodes"),
        ("rule clear", "rule wipe", {}, "rule 'clear' is only in the checkpoint"),
        ("", "", {"no_iso": True}, "'isomorphism' is true in the checkpoint, but false here"),
        ("", "", {"strategy": "dfs"}, "'strategy' is bfs in the checkpoint, but dfs here"),
        ("", "", {"heuristic": "nodes"}, "'strategy' is bfs in the checkpoint, but best here"),
        ("", "", {"max_nodes": 9}, "'max_nodes' is absent in the checkpoint, but 9 here"),
        ("", "", {"goal": "halve"}, r"'goal' is final in the checkpoint, but \w+\(halve\) here"),
    ],
)
def test_differences_are_named(old, new, options, message, tmp_path):
    groovepy.explore(written(tmp_path, WORDS), checkpoint=tmp_path / "run", max_states=9)
    other = written(tmp_path, WORDS.replace(old, new), "other")
    with pytest.raises(groovepy.InputError, match=message):
        groovepy.explore(other, resume=tmp_path / "run", **options)


def test_comments_and_properties_may_change(tmp_path):
    groovepy.explore(written(tmp_path, WORDS), checkpoint=tmp_path / "run", max_states=9)
    text = WORDS.replace("rule clear", "# Anew.\nrule clear") + 'property p: ctl "EF halve"'
    assert groovepy.check(written(tmp_path, text, "other"), resume=tmp_path / "run").holds


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"strategy": "linear"}, "the strategy 'linear'"),
        ({"strategy": "dfs", "max_depth": 3}, "--max-depth with the strategy 'dfs'"),
        ({"certificate": "groove"}, "--certificate"),
    ],
)
def test_what_cannot_be_saved_is_refused(options, message, tmp_path):
    with pytest.raises(groovepy.InputError, match=message):
        groovepy.explore("append", checkpoint=tmp_path / "run", **options)
    assert not (tmp_path / "run").exists()


def test_nothing_is_overwritten(folder):
    (folder / "notes").mkdir()
    (folder / "notes" / "mine.txt").write_text("mine")
    for arguments, message in [
        (["append", "--checkpoint", folder], "holds a checkpoint already"),
        (["append", "--checkpoint", folder / "notes"], "holds other files"),
        (["append", "--checkpoint", folder / "notes" / "mine.txt"], "cannot keep a checkpoint"),
        (["append", "--checkpoint-every", 5], "alone saves nothing"),
        (["--resume", folder / "notes"], "there is no checkpoint here"),
        (["--resume", folder, "-p", "calls=2"], "-p and -D do not apply"),
    ]:
        assert message in command("explore", *arguments, status=2).stderr
    assert last_save(folder) == 2
    assert [file.name for file in (folder / "notes").iterdir()] == ["mine.txt"]

"""Real Ray, with two nodes, against one process."""

import signal
import socket
import sys
import time
from itertools import count

import psutil
import pytest

import groovepy
from groovepy.explore.checkpoints.tables import News, Tables
from groovepy.explore.cluster.connection import LOCAL_NODE, LOOPBACK, discreet
from groovepy.explore.machine import Machine
from groovepy.formats.checkpoints.saves import DRAFT, save_path
from groovepy.kernel.shard import owner_of
from groovepy.model.values import Family, Value
from groovepy.plan.values import Values
from tests.checkpoints.processes import running, wait_until
from tests.checkpoints.samples import ENDLESS, WORDS, counts, loaded, written
from tests.explore.samples import ENDLESS_STATES
from tests.running import groovepy as command

pytest.importorskip("ray")

import ray

from groovepy.explore.cluster.rounds import Collision, Rounds
from groovepy.explore.cluster.run import ClusterRun
from groovepy.explore.cluster.worker import Worker

GRAMMARS = ["adhoc", "append", "gossip", "philosophers", "tictactoe", "words", "errands"]


@pytest.mark.parametrize("name", GRAMMARS)
def test_counts_and_traces(name, nodes, tmp_path):
    grammar = loaded(tmp_path, name)
    alone, spread = groovepy.explore(grammar), groovepy.explore(grammar, cluster=nodes.address)
    assert counts(spread) == counts(alone)
    shards = spread.summary()["shards"]
    assert len(shards) == 2
    assert min(shards) > 0.3 * alone.state_count
    machines = spread._store.team.ask(
        "__ray_call__", lambda _: ray.get_runtime_context().get_node_id()
    )
    assert len(set(machines)) == 2
    assert len(spread.trace_to(-1)) > 0
    assert len(spread.states[1].transitions) > 0
    assert {state.graph for state in spread.final_states[:200]} <= {
        state.graph for state in alone.final_states
    }


def test_deadlocks_and_invariants(nodes, tmp_path):
    forbidding = written(tmp_path, WORDS + 'never word { match w:Word; where w.text == "bbaa" }')
    for grammar, place in (("tictactoe", 0), (forbidding, 1)):
        alone, spread = (
            groovepy.check(grammar, deadlock=True, cluster=address)[place]
            for address in (None, nodes.address)
        )
        assert (spread.holds, len(spread.trace)) == (False, len(alone.trace))
        assert spread.trace.remark.split(" with ")[0] == alone.trace.remark.split(" with ")[0]


def test_checkpoints_pass_between_clusters_and_single_machines(nodes, tmp_path):
    grammar, folder = loaded(tmp_path, "errands"), tmp_path / "run"
    saving = {"checkpoint": folder, "resume": folder}
    groovepy.explore(grammar, **saving, max_states=50)
    deep = groovepy.explore(grammar, **saving, cluster=nodes.address, workers=3, max_depth=9)
    assert counts(deep) == counts(groovepy.explore(grammar, max_depth=9))
    deeper = groovepy.explore(grammar, **saving, max_depth=12)
    assert counts(deeper) == counts(groovepy.explore(grammar, max_depth=12))
    many = groovepy.explore(grammar, **saving, cluster=nodes.address, workers=1, max_states=9000)
    assert 9000 <= many.state_count < 9050
    with pytest.raises(groovepy.InputError, match="cannot be exported"):
        many.to_networkx()
    resumed, whole = (
        groovepy.check(grammar, ctl=["AG EF sign", "AF down"], **options)
        for options in (saving, {})
    )
    assert [result.holds for result in resumed] == [result.holds for result in whole]
    assert counts(resumed.space) == counts(whole.space)


@pytest.mark.parametrize(("name", "saves"), [("errands", True), ("words", True), ("append", False)])
def test_a_killed_worker(name, saves, nodes, tmp_path, monkeypatch, caplog):
    """Saves are made in every third round, so the loss also takes unsaved rounds with it."""
    grammar, step, save, sizes = loaded(tmp_path, name), Rounds.step, Rounds.save, []

    def stepping(rounds, *arguments):
        sizes.append(rounds.store.count)
        if len(sizes) == 9:
            actor = rounds.team.actors[name == "words"]
            pid = rounds.team.gather(
                [actor.__ray_call__.remote(lambda _: psutil.Process().pid)], None
            )
            next(child for child in psutil.Process().children(True) if [child.pid] == pid).kill()
        step(rounds, *arguments)

    def saving(*arguments):
        if len(sizes) % 3 == 0 or len(sizes) > 9:
            save(*arguments)

    monkeypatch.setattr(Rounds, "step", stepping)
    monkeypatch.setattr(Rounds, "save", saving)
    options = {"checkpoint": tmp_path / "run", "checkpoint_every": 0} if saves else {}
    spread, expected = (
        groovepy.explore(grammar, cluster=nodes.address, **options),
        counts(groovepy.explore(grammar)),
    )
    assert counts(spread) == expected
    assert sizes[9] == sizes[6 if saves else 0]
    assert "A worker was lost" in caplog.text
    if saves:
        assert counts(groovepy.explore(tmp_path / "run")) == expected


def test_two_shards_that_give_two_strings_one_word(nodes, tmp_path, monkeypatch):
    numbers = (12650465, 13133950)  # found by a birthday search
    assert len({Values(Family.DEFAULT).word(Value.of(str(number))) for number in numbers}) == 1
    for pad in count():
        text = f"""
            rule one {{ match c:C; where c.n == 0; set c.n = {numbers[0]} }}
            rule two {{ match c:C; where c.n == 0; set c.n = {numbers[1]} }}
            rule spell {{ match c:C; where c.n > 0; set c.s = string(c.n), c.n = -1 }}
            graph start {{ c:C {{ n = 0, s = "", pad = {pad} }} }}"""
        alone = groovepy.explore(path := written(tmp_path, text))
        if len({owner_of(alone._store.states.get(state), 2) for state in (1, 2)}) == 2:
            break
    mishaps = []
    monkeypatch.setattr(ClusterRun, "_recover", lambda run, mishap: mishaps.append(type(mishap)))
    spread = groovepy.explore(path, cluster=nodes.address)
    assert mishaps == [Collision]
    assert {state.graph for state in spread.states} == {state.graph for state in alone.states}
    assert spread.state_count == 5


def test_frames_that_are_built_for_a_quicker_worker_reach_the_driver(tmp_path):
    machine, worker = Machine(loaded(tmp_path, "errands")._model), Worker()
    known = Tables(machine.plan).news()
    worker.set_up(machine.grammar, known, (0, 2), None, 1)
    worker.admit(False)
    built = worker.machine.plan.automaton.built
    wanted = next(number for number in count() if number not in built)
    assert worker.frames_for(wanted, len(built)) == [wanted]
    worker.settle(0, News())  # its own round begins only now
    assert worker.admit(False).news.frames == (wanted,)


def test_the_time_limit_reaches_into_an_endless_state(nodes, tmp_path):
    stuck = written(tmp_path, ENDLESS_STATES["failing matches"], "stuck")
    timed = groovepy.explore(stuck, cluster=nodes.address, max_seconds=0.3)
    assert (timed.stop_reason, timed.state_count, len(timed.open_states)) == ("max_seconds", 1, 1)


def test_a_lost_machine(nodes, tmp_path, monkeypatch, caplog):
    step, leaving = Rounds.step, [*nodes.worker_nodes]

    def stepping(rounds, *arguments):
        if rounds.store.count > 500 and leaving:
            nodes.remove_node(leaving.pop(), allow_graceful=False)
            for _ in range(2000):
                rounds.team.ask("by_number", [])  # fails once the node's worker has followed it
                time.sleep(0.05)
        step(rounds, *arguments)

    monkeypatch.setattr(Rounds, "step", stepping)
    saving = {"checkpoint": tmp_path, "checkpoint_every": 0}
    spread = groovepy.explore("append", cluster=nodes.address, **saving)
    with discreet():
        nodes.add_node(num_cpus=1, node_ip_address=LOOPBACK, **LOCAL_NODE)
    assert counts(spread) == counts(groovepy.explore("append"))
    assert "A worker was lost" in caplog.text


@pytest.mark.parametrize("stop", ["memory", "signal"])
def test_a_local_cluster_keeps_to_loopback_and_saves_when_it_stops(stop, private, tmp_path):
    folder, path = tmp_path / "run", written(tmp_path, ENDLESS)
    limit = ["--max-memory", "220M"] if stop == "memory" else []
    arguments = ["--cluster", "local", "--workers", 2, "--checkpoint", folder, *limit]
    with running("explore", path, *arguments, "--checkpoint-every", 0, env=private) as process:
        wait_until(save_path(folder, 3).exists, process)
        family = [psutil.Process(process.pid), *psutil.Process(process.pid).children(True)]
        sockets = [link for member in family for link in member.net_connections()]
        assert not any("dashboard.py" in " ".join(member.cmdline()) for member in family)
        if stop == "signal":
            process.send_signal(signal.SIGTERM)
        output, errors = process.communicate()
    ends = {end.ip for link in sockets for end in (link.laddr, link.raddr) if end}
    assert ends and ends <= {"127.0.0.1", "::1", "::ffff:127.0.0.1"}
    assert process.returncode == 3, errors
    assert ("the memory limit" if limit else "interrupted") in output
    assert f"sample: {groovepy.explore(folder).state_count} states" in output
    assert not (folder / DRAFT).exists()
    _, alive = psutil.wait_procs(family, timeout=5)
    assert not [member for member in alive if member.status() != psutil.STATUS_ZOMBIE]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("explore append --strategy dfs", "the strategy 'dfs'"),
        ("explore append --checker vf2", "--certificate, --filter or --checker"),
        ("explore append --no-iso", "--no-iso with rules that create nodes"),
        ("explore append -o space.aut", "with -o"),
        ("check append --ltl F(stop)", "CTL or LTL formulas: 'F(stop)'"),
        ("explore append --cluster nonsense", "is not the address of a cluster"),
    ],
)
def test_refusals(arguments, message, tmp_path):
    verb, *rest = arguments.split()
    options = ["--cluster", "local", "--checkpoint", "run"]
    assert message in command(verb, *options, *rest, status=2, cwd=tmp_path).stderr
    assert not [*tmp_path.iterdir()]


def test_an_address_where_nothing_listens():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unused.getsockname()[1]}"
        refusal = command("explore", "append", "--cluster", address, status=2)
    assert "no cluster answers at" in refusal.stderr


def test_without_ray(monkeypatch):
    monkeypatch.setitem(sys.modules, "ray", None)
    with pytest.raises(groovepy.InputError, match="needs Ray"):
        groovepy.explore("append", cluster="local")

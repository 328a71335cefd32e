"""The actors of one run, as the driver sees them."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import ray
from ray.exceptions import RayError, RayTaskError
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from groovepy.explore.checkpoints.tables import News
from groovepy.explore.cluster.worker import Order, Outcome, Worker
from groovepy.explore.machine import Machine
from groovepy.kernel.brake import Brake, Halted
from groovepy.kernel.shard import owner_of
from groovepy.model.problems import InputError, Problem

POLL = 0.1  # seconds

_Actor: Any = ray.remote(Worker)


class Lost(Exception):
    """A worker or its machine is gone, and with it a shard."""


class Team:
    """Workers reserve no CPUs, since they stay for as long as their state space is in use."""

    def __init__(self, size: int | None) -> None:
        """Without a size there is a worker for each CPU. Machines get them by their CPUs."""
        alive = (node for node in ray.nodes() if node["Alive"])
        cpus = {node["NodeID"]: node["Resources"].get("CPU", 0) for node in alive}
        cpus = {node: count for node, count in cpus.items() if count}
        if not cpus:
            raise InputError("no machine of this cluster has a CPU to give")
        self._shares: Counter[str] = Counter()
        self._homes = []
        for _ in range(size or max(1, int(sum(cpus.values())))):
            self._homes.append(min(cpus, key=lambda node: (self._shares[node] + 1) / cpus[node]))
            self._shares[self._homes[-1]] += 1
        self.actors = [
            _Actor.options(
                num_cpus=0,
                max_concurrency=4,
                # With a soft affinity, Ray puts an actor without resources on a random machine.
                scheduling_strategy=NodeAffinitySchedulingStrategy(home, soft=False),
            ).remote()
            for home in self._homes
        ]

    def set_up(self, machine: Machine, start: bytes, limit: int | None, brake: Brake) -> None:
        plan, size = machine.plan, len(self.actors)
        known = News(tuple(plan.values.entries(0)), tuple(plan.automaton.built))
        calls = [
            actor.set_up.remote(machine.grammar, known, (index, size), limit, self._shares[home])
            for index, (actor, home) in enumerate(zip(self.actors, self._homes, strict=True))
        ]
        hint = "install the same groovepy and the same Python on every machine"
        try:
            signs = self.gather(calls, brake)
        except (ImportError, RuntimeError, AttributeError, TypeError) as error:
            cause = str(error).strip().splitlines()[-1]
            raise InputError(Problem(f"a worker cannot start: {cause}", hint=hint)) from None
        if any(sign != (start, owner_of(start, 2**30)) for sign in signs):
            raise InputError(Problem("the workers do not write states alike", hint=hint))
        self.gather([actor.follow.remote(self.actors[0]) for actor in self.actors[1:]], brake)

    def ask(self, method: str, *arguments: object, brake: Brake | None = None) -> list[Any]:
        """The answer of each worker. If the brake is pulled, nobody waits for it."""
        return self.gather([getattr(a, method).remote(*arguments) for a in self.actors], brake)

    def round(self, orders: Sequence[Order], saves: bool, brake: Brake) -> list[Outcome]:
        """Parcels go straight from worker to worker. The brake ends a round early, but whole."""
        size = len(self.actors)
        sent = [
            actor.expand.options(num_returns=size).remote(order)
            for actor, order in zip(self.actors, orders, strict=True)
        ]
        received = zip(*sent, strict=True) if size > 1 else [sent]
        pairs = zip(self.actors, received, strict=True)
        return self.finish([actor.admit.remote(saves, *parcels) for actor, parcels in pairs], brake)

    def finish(self, calls: list[Any], brake: Brake) -> list[Any]:
        """Like `gather`, but passes the brake on to the workers and waits for them."""
        try:
            return self.gather(calls, brake)
        except Halted:
            self.ask("halt")
            return self.gather(calls, None)

    def gather(self, calls: list[Any], brake: Brake | None) -> list[Any]:
        answers, pending = dict[Any, Any](), calls
        try:
            while pending:
                done, pending = ray.wait(pending, num_returns=len(pending), timeout=POLL)
                answers.update(zip(done, ray.get(done), strict=True))
                if pending and brake and brake.is_pulled():
                    raise Halted
        except RayError as error:
            cause: BaseException = error
            while isinstance(cause, RayTaskError):
                cause = cause.cause
            if isinstance(cause, RayError):
                raise Lost(str(cause).strip().splitlines()[0]) from None
            raise cause from error
        return [answers[call] for call in calls]

    def dismiss(self) -> None:
        for actor in self.actors:
            ray.kill(actor)

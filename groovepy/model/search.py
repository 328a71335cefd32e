"""Which part of a state space to explore, and which states to report."""

from __future__ import annotations

from enum import StrEnum

from attrs import frozen


class Strategy(StrEnum):
    BFS = "bfs"
    DFS = "dfs"
    LINEAR = "linear"
    RANDOM = "random"
    BEST = "best"


@frozen
class Goal:
    """A condition on a state.

    | `operator`             | Holds                                                      |
    | `final`, `any`, `none` | in final states, in all, in none                           |
    | `matches`              | where `rule` matches, whatever control and priorities say  |
    | `fires`                | where a transition of `rule`, a rule or recipe, leaves     |
    | `not`, `and`, `or`     | over `operands`                                            |
    """

    operator: str
    rule: str = ""
    operands: tuple[Goal, ...] = ()

    @property
    def looks_ahead(self) -> bool:
        """Whether it depends on the transitions that leave the state."""
        return self.operator in ("final", "fires") or any(o.looks_ahead for o in self.operands)


@frozen
class Search:
    strategy: Strategy = Strategy.BFS
    max_depth: int | None = None  # states at this depth stay open
    max_nodes: int | None = None  # states with more nodes, values included, stay open
    max_edges: tuple[tuple[str, int], ...] = ()  # states above all these label counts stay open
    stop_at: Goal | None = None  # states where it holds stay open
    goal: Goal = Goal("final")  # states where it holds are results
    max_results: int | None = None

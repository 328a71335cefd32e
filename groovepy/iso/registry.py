"""The stages by name: our own, those that a user names as `module:object`, and entry points."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from groovepy.iso import plugins
from groovepy.iso.canonical import CanonicalCertificate, CanonicalChecker
from groovepy.iso.certificates.groove import PartitionRefiner
from groovepy.iso.certificates.ivl import IvlRefiner
from groovepy.iso.certificates.refiner import Refiner
from groovepy.iso.checkers.aepig2 import Aepig2
from groovepy.iso.checkers.brute_force import BruteForce
from groovepy.iso.checkers.groove import DirectSearch
from groovepy.iso.checkers.ivl import Ivl
from groovepy.iso.checkers.mittal import Mittal
from groovepy.iso.checkers.wl import WeisfeilerLehman
from groovepy.iso.filters.counts import EdgeCount, LabelCounts, NodeCount
from groovepy.iso.filters.degree import Degrees
from groovepy.iso.filters.power import Powers
from groovepy.iso.filters.sequence import LabelSequences
from groovepy.iso.finding import entry_point_names, find_plugin
from groovepy.iso.stages import Chain, Checker, Invariant
from groovepy.model.problems import InputError, Problem, did_you_mean

Stage = str | Callable[..., Any]  # a name, or a user's function


def _aepig() -> Checker:
    from groovepy.iso.checkers.aepig import Aepig  # needs numpy

    return Aepig()


def _vf2() -> Checker:
    from groovepy.iso.checkers.vf2 import Vf2  # needs networkx

    return Vf2()


_REFINERS: dict[str, Callable[[bool], Refiner]] = {
    "groove": PartitionRefiner,
    **{f"ivl{variant}": partial(IvlRefiner, variant) for variant in range(1, 5)},
}
CERTIFICATES: dict[str, Callable[[], Invariant]] = {
    "canonical": CanonicalCertificate,
    **{
        name + "+sb" * breaks: partial(refiner, breaks)
        for name, refiner in _REFINERS.items()
        for breaks in (False, True)
    },
}
FILTERS: dict[str, Callable[[], Invariant]] = {
    "nodes": NodeCount,
    "edges": EdgeCount,
    "labels": LabelCounts,
    **{
        f"{name}{distance}": partial(kind, distance)
        for name, kind in (("degree", Degrees), ("power", Powers), ("sequence", LabelSequences))
        for distance in range(1, 5)
    },
}
COMPOSITES = {  # Anyzewski 2016, section 4.5
    "comp1": "edges,nodes,labels",
    "comp2": "comp1,degree1",
    "comp3": "comp1,power1",
    "comp4": "comp1,sequence1",
    "comp5": "comp1,degree1,sequence1",
    "comp6": "comp1,power1,sequence1",
    "comp7": "comp1,degree1,power1,sequence1",
}
CHECKERS: dict[str, Callable[[], Checker]] = {
    "canonical": CanonicalChecker,
    "groove": lambda: DirectSearch(PartitionRefiner(True)),
    "vf2": _vf2,
    "aepig": _aepig,
    "aepig2": Aepig2,
    "ivl": Ivl,
    "mittal": Mittal,
    "wl": WeisfeilerLehman,
    "brute-force": BruteForce,
}


def filters(stages: Iterable[Stage]) -> list[Invariant]:
    chain = [_invariant(single, "filter") for single in singles(stages)]
    for place, part in enumerate(chain):  # two functions may have one name
        if part.name in (earlier.name for earlier in chain[:place]):
            part.name += f" ({place + 1})"
    return chain


def singles(stages: Iterable[Stage]) -> list[Stage]:
    """The parts of a chain with its composites spelt out, each once."""
    parts = [single for stage in stages for single in _singles(stage)]
    return [part for place, part in enumerate(parts) if part not in parts[:place]]


def certificate(stage: Stage) -> Invariant:
    """Any filter or chain can be one. With `none`, all graphs share a bucket."""
    parts = [] if stage == "none" else [_invariant(s, "certificate") for s in _singles(stage)]
    found = parts[0] if len(parts) == 1 else Chain(parts)
    found.name = name_of(stage)
    return found


def checker(stage: Stage, certifier: Invariant | None = None) -> Checker:
    """GROOVE's search follows the store's certificate, if that has values for nodes and edges."""
    found: Checker
    if stage == "groove" and isinstance(certifier, Refiner):
        found = DirectSearch(certifier)
    elif isinstance(stage, str) and stage in CHECKERS:
        found = CHECKERS[stage]()
    else:
        found = plugins.UserChecker(_function(stage, ["checker"], CHECKERS))
    found.name = name_of(stage)
    return found


def name_of(stage: Stage) -> str:
    return stage if isinstance(stage, str) else getattr(stage, "__name__", type(stage).__name__)


def _singles(stage: Stage) -> list[Stage]:
    if not isinstance(stage, str):
        return [stage]
    names = [name.strip() for name in stage.split(",")]
    return [s for n in names for s in (_singles(COMPOSITES[n]) if n in COMPOSITES else [n])]


def _invariant(stage: Stage, kind: str) -> Invariant:
    other = "certificate" if kind == "filter" else "filter"
    known = FILTERS | CERTIFICATES if kind == "filter" else CERTIFICATES | FILTERS
    found: Invariant
    if isinstance(stage, str) and stage in known:
        found = known[stage]()
    else:
        function = _function(stage, [kind, other], [*known, *COMPOSITES])
        found = plugins.UserInvariant(function, kind)
    found.name = name_of(stage)
    return found


def _function(stage: Stage, kinds: list[str], known: Iterable[str]) -> Callable[..., Any]:
    function = find_plugin(stage, kinds) if isinstance(stage, str) else stage
    if function is None and isinstance(stage, str):
        names = [*known, *entry_point_names(kinds)]
        hint = did_you_mean(stage, names) or f"give module:object, or one of {', '.join(names)}"
        raise InputError(Problem(f"there is no {kinds[0]} '{stage}'", hint=hint))
    if not callable(function):
        raise InputError(f"a {kinds[0]} must be a name or a function, not {function!r}")
    return function

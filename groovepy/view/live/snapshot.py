"""The session as the page gets it: only what is on screen, however large the state space is."""

from groovepy.explore.space import StateSpace
from groovepy.kernel.batch import Status
from groovepy.model.problems import Problem
from groovepy.view.diagram import shown
from groovepy.view.live.asking import suggestions
from groovepy.view.live.moves import Json, list_actions
from groovepy.view.live.session import Session
from groovepy.view.live.surroundings import link_key, map_diagram
from groovepy.view.live.walk import Walk

HISTORY_REACH = 60  # steps on either side of the current one
MOST_PROBLEMS, MOST_LISTED = 30, 5


def pulse(session: Session) -> Json:
    job = session.job
    return {
        "revision": session.revision,
        "job": job and {"title": job.title, **job.progress._asdict()},
    }


def snapshot(session: Session) -> Json:
    grammar, source = session.grammar, session.source
    warnings = grammar.warnings if grammar and not session.errors else ()
    page = {
        **pulse(session),
        "name": grammar.name if grammar else source.paths[0].name if source else "",
        "path": str(source.paths[0]) if source else "",
        "edition": session.edition,
        "notice": session.notice,
        "errors": [*map(problem_json, session.errors[:MOST_PROBLEMS])],
        "warnings": [*map(problem_json, warnings[:MOST_PROBLEMS])],
        "verdict": session.verdict and session.verdict.as_json(),
        "suggestions": suggestions(grammar) if grammar else [],
    }
    return {**page, **_walked(session, session.walk)} if session.walk else page


def problem_json(problem: Problem) -> Json:
    place = problem.place
    where = {"place": str(place or ""), "excerpt": "\n".join(place.excerpt() if place else ())}
    return {"message": problem.message, "hint": problem.hint, **where}


def _walked(session: Session, walk: Walk) -> Json:
    here, atlas, stage = walk.here, walk.atlas, session.stage
    listed = atlas.exits(here.state.code) is not None
    title = f"the graph of state {here.number}"
    if session.compared is None:
        graph = stage.graph(here.graph, here.arrival and here.arrival.step.source, title)
    else:
        graph = stage.comparison(here.graph, walk.graph_of(session.compared), title)
    first = max(0, walk.cursor - HISTORY_REACH)
    visits = walk.visits[first : walk.cursor + HISTORY_REACH]
    numbers = [visit.number for visit in walk.visits[first : walk.cursor + 1]]
    return {
        "state": {"number": here.number, "kind": _kind(atlas.status(here.number))},
        "compared": session.compared,
        "graph": graph,
        "actions": list_actions(walk, session.wanted) if listed else None,
        "cursor": walk.cursor,
        "length": len(walk.visits),
        "history": [
            {
                "index": index,
                "state": visit.number,
                "rule": visit.arrival and visit.arrival.step.applications[-1].rule,
                "step": shown(str(visit.arrival.step)) if visit.arrival else "",
            }
            for index, visit in enumerate(visits, first)
        ],
        "map": stage.map(map_diagram(walk)),
        "trail": [*map(link_key, numbers, numbers[1:])],
        "known": atlas.count,
        "space": atlas.space and _figures(atlas.space),
    }


def _kind(status: int) -> str:
    kinds = {Status.VIOLATION: "error", Status.FINAL: "final", Status.STUCK: "stuck"}
    return next((kind for bit, kind in kinds.items() if status & bit), "")


def _figures(space: StateSpace) -> Json:
    groups = {"final": space.final_states, "error": space.error_states}
    firsts = {
        kind: [state.number for state in states[:MOST_LISTED]] for kind, states in groups.items()
    }
    return {**space.summary(), "first": firsts}

"""The outcome of a check as one HTML file that needs nothing else.

Every step is in the markup, so the page can be printed, or read where scripts do not run. With
its script it shows one step at a time.
"""

import json
from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from pathlib import Path

from groovepy.explore.stepping import successors
from groovepy.explore.steps import Step
from groovepy.explore.story import spell_match
from groovepy.explore.traces import Trace
from groovepy.formats.writing import write_atomically
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError
from groovepy.verify.results import Report, Result
from groovepy.view import verdicts
from groovepy.view.diagram import shown
from groovepy.view.layout.layered import best_fitting
from groovepy.view.pictures.graphs import graph_diagram
from groovepy.view.pictures.matches import images, keys
from groovepy.view.pictures.palette import Tints
from groovepy.view.pictures.picture import find_rule, in_sequence, kept_steps
from groovepy.view.pictures.rules import rule_diagram, rule_heading
from groovepy.view.pictures.svg import scene_svg

MOST_STEPS = 200  # of one trace; a longer one loses its middle
MOST_CHANGES = 12  # that are listed for one step

_ASSETS = Path(__file__).with_name("assets")
_BADGES = {True: ("good", "holds"), False: ("bad", "violated"), None: ("unsure", "no verdict")}
_LEGEND = "".join(
    f'<span class="{word}">{word}</span>' for word in ("deleted", "created", "forbidden")
)


def write_report(report: Report, path: Path) -> None:
    write_atomically(path, report_html(report).encode(errors="backslashreplace"))


def report_html(report: Report) -> str:
    space, grammar = report.space, report.space._machine.grammar
    style, script = (
        _assets("base.css", "figure.css", "report.css"),
        _assets("dom.js", "figure.js", "report.js"),
    )
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}"
    )
    icon = "data:image/svg+xml;base64," + b64encode(_assets("icon.svg").encode()).decode()
    extent = "complete" if space.complete else "explored in part"
    figures = f"{space.state_count:,} states, {space.transition_count:,} transitions, {extent}"
    writer = _Writer(grammar)
    results = sorted(report, key=lambda result: [False, None, True].index(result.holds))
    sections = [line for result in results for line in writer.section(result)]
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(grammar.name)}: {_BADGES[report.holds][1]}</title>",
            f'<link rel="icon" href="{icon}">\n<style>{style}</style>',
            f'<header><img src="{icon}" alt="groovepy" width="26" height="26">',
            f'<h1>{escape(grammar.name)}</h1><span class="muted">{figures}</span></header>',
            *(sections or ['<p class="muted">No property was checked.</p>']),
            f"<script>{script}</script>\n</html>\n",
        ]
    )


class _Writer:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self.tints = grammar, Tints()

    def section(self, result: Result) -> Iterator[str]:
        tone, word = _BADGES[result.holds]
        yield '<section class="card"><div class="verdict">'
        yield f'<h2><span class="badge {tone}">{word}</span>'
        yield f"<code>{escape(verdicts.subject(result))}</code></h2>"
        yield f"<p>{escape(verdicts.story(result))}</p></div>"
        if result.trace is not None:
            yield from self.trace(result, result.trace)
        yield "</section>"

    def trace(self, result: Result, trace: Trace) -> Iterator[str]:
        kept, loop = kept_steps(len(trace), MOST_STEPS), verdicts.loop_start(result)
        diagrams = [graph_diagram(trace[index].graph, trace[index].source) for index in kept]
        first, *scenes, last = in_sequence(
            [graph_diagram(trace.start), *diagrams, graph_diagram(trace.graph)]
        )
        frames = [("<b>Start</b>", first, "")]
        for place, (index, scene) in enumerate(zip(kept, scenes, strict=True)):
            skipped = index - kept[place - 1] - 1 if place else 0
            note = f'<p class="muted">{skipped:,} steps are left out</p>' * bool(skipped)
            note += '<span class="badge unsure">loop</span> ' * (loop is not None and index >= loop)
            frames.append(
                (note + _caption(index + 1, trace[index]), scene, trace[index].applications[0].rule)
            )
        blamed: list[str] = []
        if result.kind in ("forbidden", "invariant"):
            name = escape(verdicts.subject(result))
            frames.append((f"<b>This violates {name}</b>", last, result.property))
            blamed = self.culprits(result, trace)
        yield '<div class="trace"><ol class="steps">'
        for caption, scene, rule in frames:
            lit = blamed if scene is last else []
            yield f'<li data-rule="{escape(rule)}" data-blamed="{escape(json.dumps(lit))}">'
            remark = escape(scene.diagram.remark)
            yield f'<div class="caption">{caption}<p class="muted">{remark}</p></div>'
            yield f"{scene_svg(scene, self.tints, 'the graph')}</li>"
        yield '</ol><div class="rules">'
        for rule in dict.fromkeys(rule for _, _, rule in frames if rule):
            yield self.rule(rule)
        yield f'</div><div class="legend">{_LEGEND}</div></div>'

    def culprits(self, result: Result, trace: Trace) -> list[str]:
        """What a forbidden pattern matches in the last state."""
        pattern = find_rule(self.grammar, result.property).root.pattern
        found = successors(self.grammar, trace.graph, result.property)
        return (
            keys(images([*pattern.nodes, *pattern.edges], found[0].applications[0].match))
            if found
            else []
        )

    def rule(self, name: str) -> str:
        rule = find_rule(self.grammar, name)
        heading = rule_heading(rule)
        try:
            picture = scene_svg(best_fitting(rule_diagram(rule), 340 + 380j), self.tints, heading)
        except InputError as error:
            picture = f"<p>{escape(error.problems[0].message)}</p>"
        words = f'<h2>{escape(heading)}</h2><p class="remark">{escape(rule.remark)}</p>'
        return f'<div data-rule="{escape(name)}">{words}{picture}</div>'


def _caption(number: int, step: Step) -> str:
    match = shown(spell_match(step.applications[0].match), 200)
    lines = [
        f'<b>{number}. {escape(shown(str(step)))}</b> <span class="match">{escape(match)}</span>'
    ]
    for style, sign, changes in (("deleted", "\u2212", step.removed), ("created", "+", step.added)):
        listed = [shown(change, 100) for change in changes[:MOST_CHANGES]]
        listed += [f"{len(changes) - len(listed)} more"] * (len(changes) > len(listed))
        lines += [f'<code class="{style}">{sign} {escape(change)}</code>' for change in listed]
    return "".join(lines)


def _assets(*names: str) -> str:
    return "".join((_ASSETS / name).read_text(encoding="utf-8") for name in names)


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"

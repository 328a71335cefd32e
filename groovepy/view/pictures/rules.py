"""The diagram of a rule, in GROOVE's manner: one graph, coloured by what happens to each part.

A quantifier is a frame. So is a forbidden pattern, unless it is in one piece and holds no other.
What belongs to a frame but touches none of its nodes carries the frame's number.
"""

import textwrap
from collections import defaultdict
from collections.abc import Iterator

from groovepy.explore.obstacles import Part, conditions
from groovepy.formats.dsl.spelling import FOLDS
from groovepy.model.labels import Kind, kind_of
from groovepy.model.rule import Binding, Edge, Level, Node, Path, Pattern, Quantifier, Role, Rule
from groovepy.view.diagram import LONGEST_TEXT, Arrow, Box, Diagram, Frame, Line, Style, signed
from groovepy.view.pictures.phrases import Phrases, label_text, link_text

_QUANTIFIERS = {
    Quantifier.EXISTS: "exists",
    Quantifier.EXISTS_OPTIONAL: "optional",
    Quantifier.FORALL: "forall",
    Quantifier.FORALL_NONEMPTY: "forall nonempty",
}
_VERBS = {Style.DELETED: "delete ", Style.CREATED: "create "}
ROLES = {Role.CONDITION: "condition", Role.INVARIANT: "invariant", Role.FORBIDDEN: "never"}


def rule_heading(rule: Rule) -> str:
    parameters = ", ".join(Phrases(rule).name(parameter.node) for parameter in rule.parameters)
    words = [ROLES.get(rule.role, "rule"), rule.name + f"({parameters})" * bool(parameters)]
    words += [f"priority {rule.priority}"] * bool(rule.priority) + ["disabled"] * (not rule.enabled)
    return " ".join(words)


def rule_diagram(rule: Rule) -> Diagram:
    return _Drawing(rule).finished()


class _Drawing:
    def __init__(self, rule: Rule) -> None:
        self.diagram, self.phrases = Diagram(), Phrases(rule)
        self.numbers: dict[int, int] = {}  # of the frames that something outside refers to
        self.contents: dict[int | None, list[str]] = defaultdict(list)  # of frames, in words
        self.level(rule.root, None)

    def finished(self) -> Diagram:
        frames = self.diagram.frames
        for frame, number in self.numbers.items():
            frames[frame] = frames[frame]._replace(title=f"{frames[frame].title} [{number}]")
        filled = {box.frame for box in self.diagram.boxes.values()} | {f.parent for f in frames}
        for frame in range(len(frames)):
            if frame not in filled:
                for text in self.contents[frame] or ["nothing"]:
                    self.note(text, frame)
        if not self.diagram.boxes:
            self.note("matches every graph", None)
        self.diagram.join_opposites()
        return self.diagram

    def level(self, level: Level, frame: int | None) -> None:
        for node in level.pattern.nodes:
            self.node(
                node, Style.DELETED if node.name in level.delete_nodes else Style.PLAIN, frame
            )
        for node in level.create_nodes:
            self.node(node, Style.CREATED, frame)
        own = {node.name for node in level.pattern.nodes}
        for name in level.delete_nodes:
            if name not in own:
                text = signed(self.tagged("delete", frame, name), Style.DELETED)
                self.diagram.boxes[name].lines.append(Line(text, Style.DELETED))
                self.contents[frame].append(f"delete {self.phrases.subject(name)}")
        replaced = dict(self.assignments(level))
        for part in conditions(level.pattern):
            if part not in level.delete_edges:
                ends = {part.source, part.target} if isinstance(part, Edge) else set()
                doomed = not ends.isdisjoint(own.intersection(level.delete_nodes))
                self.part(part, Style.DELETED if doomed else Style.PLAIN, frame)
        for edge in level.delete_edges:
            if edge not in replaced.values():
                self.part(edge, Style.DELETED, frame)
        for edge in level.create_edges:
            text = self.phrases.mark(edge).replace(" = ", " := ", 1) if edge in replaced else ""
            self.part(edge, Style.CREATED, frame, text)
        for node_name, into in level.merges:
            label = self.tagged("merge into", frame, node_name, into)
            self.diagram.arrows.append(Arrow(node_name, label, into, Style.CREATED))
            self.contents[frame].append(label)
        for fold in level.folds:
            argument = (
                "" if fold.argument is None else f"({self.phrases.expression(fold.argument)})"
            )
            self.note(
                f"{self.phrases.subject(fold.node)} = {FOLDS[fold.operator]}{argument}", frame
            )
        for pattern in level.pattern.forbidden:
            self.forbidden(pattern, frame)
        for index, child in enumerate(level.children):
            title = "or " * (level.any_child and index > 0) + _QUANTIFIERS[child.quantifier]
            self.level(child, self.frame(title, Style.PLAIN, frame))

    def assignments(self, level: Level) -> Iterator[tuple[Edge, Edge]]:
        """Each new value of an attribute, with the old one that it replaces."""
        old = {
            (e.source, e.label): e for e in level.delete_edges if e in self.phrases.fields.values()
        }
        for edge in level.create_edges:
            if self.phrases.is_value(edge.target) and (edge.source, edge.label) in old:
                yield edge, old.pop((edge.source, edge.label))

    def forbidden(self, pattern: Pattern, frame: int | None, nested: bool = False) -> None:
        if nested or not self.speaks_for_itself(pattern):
            frame = self.frame("forbid", Style.FORBIDDEN, frame)
        for node in pattern.nodes:
            self.node(node, Style.FORBIDDEN, frame)
        for part in conditions(pattern):
            self.part(part, Style.FORBIDDEN, frame)
        for inner in pattern.forbidden:
            self.forbidden(inner, frame, nested=True)

    def speaks_for_itself(self, pattern: Pattern) -> bool:
        """Whether it is one edge, or nodes that its own edges join, with all that touches them."""
        own = {node.name for node in pattern.nodes if not node.sort}
        parts = [part for part in conditions(pattern) if not self.is_implied(part)]
        ends = [{p.source, p.target} & own for p in parts if isinstance(p, Edge | Path)]
        if pattern.forbidden or len(ends) < len(parts):
            return False
        joined = set(sorted(own)[:1])
        for _ in own:
            joined = joined.union(*(pair for pair in ends if pair & joined))
        return joined == own and (all(ends) if own else len(parts) == 1)

    def is_implied(self, part: Part) -> bool:
        return isinstance(part, Binding) and self.phrases.inlined.get(part.node) == part.expression

    def frame(self, title: str, style: Style, parent: int | None) -> int:
        self.diagram.frames.append(Frame(title, style, parent))
        return len(self.diagram.frames) - 1

    def node(self, node: Node, style: Style, frame: int | None) -> None:
        if node.sort is None:
            self.diagram.add(Box(node.name, self.phrases.name(node.name), style=style, frame=frame))

    def part(self, part: Part, style: Style, frame: int | None, assignment: str = "") -> None:
        phrases, boxes = self.phrases, self.diagram.boxes
        key = phrases.key(part)
        if not self.is_implied(part):
            self.contents[frame].append(_VERBS.get(style, "") + phrases.part(part))
        if not isinstance(part, Edge | Path) or not (part.source in boxes and self.can_end(part)):
            if not self.is_implied(part):
                self.note(phrases.part(part), frame, key)
        elif isinstance(part, Path) or (part.source != part.target and part.target in boxes):
            label = self.tagged(link_text(part), frame, part.source, part.target)
            self.diagram.arrows.append(Arrow(part.source, label, part.target, style, key=key))
        else:
            box = boxes[part.source]
            inner = Style.PLAIN if style is box.style or assignment else style
            plain = inner is Style.PLAIN and box.frame == frame
            if kind_of(part.label) is Kind.TYPE and plain and not box.kind:
                box.kind = box.family = label_text(part.label)
            else:
                text = self.tagged(assignment or phrases.mark(part), frame, part.source)
                box.lines += [Line(line, style, key) for line in _wrapped(signed(text, inner))]

    def can_end(self, link: Edge | Path) -> bool:
        return isinstance(link, Edge) or link.target in self.diagram.boxes

    def tagged(self, text: str, frame: int | None, *ends: str) -> str:
        if frame is None or any(self.diagram.boxes[end].frame == frame for end in ends):
            return text
        return f"{text} [{self.numbers.setdefault(frame, len(self.numbers) + 1)}]"

    def note(self, text: str, frame: int | None, key: str = "") -> None:
        box = self.diagram.add(Box(f"#note {frame}", style=Style.NOTE, frame=frame))
        box.lines += [Line(line, key=key) for line in _wrapped(text)]


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, LONGEST_TEXT - 12, max_lines=6, placeholder=" \u2026")

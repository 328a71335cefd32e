"""Applies one control step to one state: match, rewrite, and encode the targets."""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.kernel.batch import Batch
    from groovepy.kernel.brake import Brake
    from groovepy.kernel.canonical.form import Form
    from groovepy.kernel.change import Change, Identities
    from groovepy.kernel.codec import decode
    from groovepy.kernel.constraints import Constraints
    from groovepy.kernel.events import Events
    from groovepy.kernel.frames import Frames, Step
    from groovepy.kernel.host import Host
    from groovepy.kernel.matcher import Matcher
    from groovepy.kernel.program import REMOVE, Program
    from groovepy.kernel.rewrite import Rewriter
    from groovepy.kernel.words import FIRST_VALUE, NOTHING, Pointer, bit


class Stepper:
    target_constraints: Constraints  # or None

    def __init__(
        self, program: Program, canonical: bool, identities: Identities | None, brake: Brake
    ) -> None:
        alphabet = program.plan.alphabet
        self.frames, self.host = Frames(program), Host(alphabet)
        self.matcher = Matcher(program, self.host, brake)
        self.events, self.change = Events(self.matcher), Change(self.matcher, identities)
        self.rewriter, self.constraints = Rewriter(self.change), Constraints(self.events)
        self.form, self.source_form = Form(canonical, brake), Form(canonical, brake)
        self.uses_symmetry = True
        if self.constraints.removes:
            self.target_constraints = Constraints(Events(Matcher(program, Host(alphabet), brake)))

    def load(self, code: Pointer[int]) -> int:
        self.symmetric = decode(code, self.host.graph) and self.uses_symmetry
        self.symmetries_known = False
        return self.host.index()

    def match(self, step: Step, most: int) -> int:
        """Collects the step's events, and gives their number."""
        for index in range(step.inputs.size):
            if step.inputs.at[index] != NOTHING:
                word = self.read(step, step.inputs.at[index])
                if word == NOTHING:
                    return 0
                self.matcher.registers.at[step.call.parameters.at[index]] = word
        return self.events.collect(step.call, most)

    def gather(self, event: int) -> int:
        start, end = self.events.starts.at[event], self.events.starts.at[event + 1]
        return self.change.gather(self.events.entries.at + start, end - start)

    def rewrite(self, step: Step) -> int:
        """Builds the target state of the event that was gathered last."""
        self.rewriter.apply()
        self.rewriter.target.frame, self.rewriter.target.variables.size = step.target, 0
        for source in step.variables.at[: step.variables.size]:
            self.rewriter.target.variables.push(self.rewriter.image(self.read(step, source)))
        return 0

    def fire(self, step: Step, batch: Batch, spell_loops: bool) -> int:
        """Adds the step's successors to the batch, and tells how many those are.

        A step that changes nothing gets an empty code, unless `spell_loops` asks for the real one.
        """
        count, before = self.match(step, 0x7FFFFFFF), batch.count
        if count == 0:
            return 0
        if count > 1 and self.symmetric and step.call.changes:
            if not self.symmetries_known:
                self.source_form.order(self.host.graph)
                self.symmetries_known = True
            self.events.merge_orbits(step.call, self.source_form.symmetries)
        moves = bit(spell_loops or step.target != self.host.graph.frame or step.variables.size > 0)
        for event in range(count):
            if self.events.weights.at[event] == 0:
                continue
            self.matcher.brake.check()
            self.gather(event)
            successor = batch.begin(step, event, self.events.weights.at[event])
            if moves or self.change.effective:
                self.rewrite(step)
                if self.target_constraints is not None and self._is_removed(step):
                    continue
                self.form.write(self.rewriter.target, batch.codes)
            if step.call.parameters.size or step.recipe >= 0:
                self._add_arguments(step, batch)
            batch.finish(successor)
        return batch.count - before

    def read(self, step: Step, source: int) -> int:
        """The value of a word from `Plan.sources`. Nodes are those of the source graph."""
        if source >= FIRST_VALUE:
            return source
        if source & 1:
            return self.matcher.registers.at[step.call.parameters.at[source >> 1]]
        return self.host.graph.variables.at[source >> 1]

    def _is_removed(self, step: Step) -> int:
        self.target_constraints.host.graph.copy(self.rewriter.target)
        self.target_constraints.host.index()
        verdict = self.target_constraints.of_types()
        if not verdict and self.frames.get(step.target).transience == 0:
            verdict = self.target_constraints.of_rules()
        return verdict == REMOVE

    def _add_arguments(self, step: Step, batch: Batch) -> int:
        """A rule's parameters; within a recipe its inputs, and its outputs in the target."""
        if step.recipe < 0:
            for register in step.call.parameters.at[: step.call.parameters.size]:
                batch.arguments.push(self.matcher.registers.at[register])
        for source in step.recipe_inputs.at[: step.recipe_inputs.size]:
            batch.arguments.push(self.read(step, source))
        for source in step.recipe_outputs.at[: step.recipe_outputs.size]:
            word = self.rewriter.image(self.read(step, source))
            batch.arguments.push(self.form.positions[word] if word < FIRST_VALUE else word)
        return 0

"""The numbers in the code of a state that are given out during a run: boxed values and frames."""

from typing import NamedTuple

from groovepy.formats.checkpoints.plain_data import dump, from_plain, parse, to_plain
from groovepy.model.values import Value
from groovepy.plan.plan import Plan


class News(NamedTuple):
    values: tuple[tuple[int, Value], ...] = ()  # with their words
    frames: tuple[int, ...] = ()  # in the order in which they were built

    def to_bytes(self) -> bytes:
        return dump(to_plain(tuple(self)))

    @staticmethod
    def from_bytes(data: bytes) -> "News":
        return News(*from_plain(parse(data)))


class Tables:
    """Tells each entry once. Use it while no thread expands states."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._values, self._frames = plan, 0, 0

    def news(self) -> News:
        frames = self._plan.automaton.built[self._frames :]
        self._frames += len(frames)
        return self.new_values()._replace(frames=tuple(frames))

    def new_values(self) -> News:
        """Leaves the frames to be told later."""
        values = self._plan.values.entries(self._values)
        self._values += len(values)
        return News(tuple(values))

    def learn(self, news: News) -> bool:
        """False if a word or a value already stands for something else."""
        for number in news.frames:
            self._plan.frame(number)
        return False not in {self._plan.values.adopt(word, value) for word, value in news.values}

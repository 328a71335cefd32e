"""Distinct, readable names for nodes."""


class Names:
    def __init__(self) -> None:
        self._last_suffix: dict[str, int] = {}

    def fresh(self, wish: str) -> str:
        """`wish` itself the first time, then `wish_2` and so on."""
        name = wish
        while name in self._last_suffix:
            self._last_suffix[wish] += 1
            name = f"{wish}_{self._last_suffix[wish]}"
        self._last_suffix[name] = 1
        return name

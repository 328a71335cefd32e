"""Stops the kernel from another thread, even in the middle of one enormous state."""

from typing import Any

import cython

if not cython.compiled:
    peek_flag: Any = ...  # in the .pxd file
    raise_flag: Any = ...  # in the .pxd file


class Halted(Exception):
    """The brake was pulled. The work that was under way is dropped."""


class Brake:
    """Every loop that can run for long calls `check`, which raises `Halted` after `pull`."""

    flag: int

    def pull(self) -> None:
        raise_flag(cython.address(self.flag))

    def is_pulled(self) -> bool:
        return peek_flag(cython.address(self.flag)) != 0

    def halt(self) -> int:
        with cython.gil:
            raise Halted

    if not cython.compiled:

        def check(self) -> int: ...

"""The signatures of all operators, under GROOVE's names."""

from groovepy.model.values import Operator, Sort

_SORTS = {"i": Sort.INT, "r": Sort.REAL, "b": Sort.BOOL, "s": Sort.STRING}

# Names, then their overloads: "ii>b" takes two ints and gives a bool.
_SIGNATURES = {
    "add sub mul div min max": "ii>i rr>r",
    "mod": "ii>i",
    "neg abs": "i>i r>r",
    "eq neq": "ii>b rr>b bb>b ss>b",
    "lt le gt ge": "ii>b rr>b ss>b",
    "ite": "bii>i brr>r bss>s",
    "and or": "bb>b",
    "not": "b>b",
    "concat": "ss>s",
    "length": "s>i",
    "substring": "sii>s",
    "suffix": "si>s",
    "lookup": "ss>i",
    "isBool isInt isReal toBool": "s>b",
    "toInt": "r>i s>i",
    "toReal": "i>r s>r",
    "toString": "i>s r>s",
}

OPERATORS: dict[str, tuple[Operator, ...]] = {
    name: tuple(
        Operator(name, tuple(_SORTS[letter] for letter in overload[:-2]), _SORTS[overload[-1]])
        for overload in overloads.split()
    )
    for names, overloads in _SIGNATURES.items()
    for name in names.split()
}


def operator(name: str, *arguments: Sort) -> Operator | None:
    """The overload of `name` for these sorts, if there is one."""
    return next((op for op in OPERATORS.get(name, ()) if op.arguments == arguments), None)

"""How the operators are spelt, for reading and for writing."""

from groovepy.model.operators import OPERATORS
from groovepy.model.values import Operator, Sort

# Weakest first.
INFIX_LEVELS = (
    {"or": "or"},
    {"and": "and"},
    {"not": "not"},
    {"eq": "==", "neq": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="},
    {"add": "+", "concat": "+", "sub": "-"},
    {"mul": "*", "div": "/", "mod": "%"},
    {"neg": "-"},
)
FUNCTIONS = {
    **{name: name for name in ("abs", "min", "max", "length", "substring", "suffix", "lookup")},
    **{f"to{sort.title()}": sort.value for sort in Sort},
    **{f"is{sort.title()}": f"is_{sort}" for sort in (Sort.INT, Sort.REAL, Sort.BOOL)},
}
FOLDS = {
    "count": "count",
    "sum": "sum",
    "prod": "product",
    "bigmin": "min",
    "bigmax": "max",
    "bigand": "all",
    "bigor": "any",
}

# The operators behind each symbol, keyword and function name.
OVERLOADS: dict[str, list[Operator]] = {}
for _spellings in (*INFIX_LEVELS, FUNCTIONS, {"ite": "if"}):
    for _name, _spelling in _spellings.items():
        OVERLOADS.setdefault(_spelling, []).extend(OPERATORS[_name])

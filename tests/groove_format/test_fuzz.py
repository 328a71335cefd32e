"""Whatever labels, expressions and programs a grammar holds, it loads or is refused."""

import random

import pytest

from groovepy.formats.groove.reader import read_grammar
from groovepy.model.problems import InputError
from tests.groove_format.build import write

ROUNDS = 200
LABELS = """
    e f flag:f type:A type:B type:#A type:?t ?l ?[^e] e.f* -e|f !e+ = != 'a' @ in count int: int:1
    real: string:"a" bool:true int:v int:x.v+1 let:v=v+1 let:w=sum(x.v) test:v<2 test:k.count==1
    test:ite(true,v,2)>-1 prod: arg:0 arg:1 int:add int:neg int:sum forall: forallx: exists:
    existsx: forall=k: id:x id:y par:0 par: parin:0 parout:1 ask:0 or: del: new: not: cnew: attr:
    color:red abs: sub: import: out=1:e part:e let:v=1 let:v=1e999
""".split()  # noqa: SIM905
MODES = ["", "", "", "", "del:", "new:", "not:", "cnew:", "use=k:"]
STATEMENTS = [
    *("r;", "any;", "#other;", "p(1+2*3);", "int n:=p;", "p(out n);", "p(n);", "f(2);", "halt"),
    *("<r;r*;>", "try r; else", "alap", "while(r|true)", "choice r; or", "import k.r;", "p(1/0);"),
    *("function f(int n){p(n);}", "recipe g(out int n) priority 1{n:=p;}", "int m:=g;"),
]
STRATEGIES = ["bfs:2 final 1", "uptorule:dfs2->!r inv:r", "cebound:e>1 formula:(r&&!p)"]
NOISE = "!\"#$%&'()*+-./09:<=>?@[\\]^_`{|}~ aeé²٣\t"
TYPES = "a[type:A, flag:f, int:v, int:w, e, f]; b[type:B]; b -sub:-> a"


def damage(dice, text):
    while dice.random() < 0.08:
        at = dice.randint(0, len(text))
        text = text[:at] + dice.choice(["", *NOISE]) + text[at + dice.randint(0, 2) :]
    return text


def drawing(dice, modes):
    parts = []
    for _ in range(dice.randint(1, 4)):
        source = dice.choice("xyz")
        label = damage(dice, dice.choice(modes) + dice.choice(LABELS))
        parts.append(f"{source} -{label}-> {dice.choice([source, source, *'xyz'])}")
    return ";".join(parts)


def rules(dice):
    return {"rule": drawing(dice, MODES)}


def typed_rules(dice):
    return {"rule": f"x[type:A]; y[type:B]; z[type:?t[A]]; {drawing(dice, MODES)}", "types": TYPES}


def graphs(dice):
    return {dice.choice(["start", "types"]): drawing(dice, [""])}


def programs(dice):
    text = " ".join(damage(dice, s) for s in dice.choices(STATEMENTS, k=dice.randint(1, 3)))
    return {
        "rule": "x[del:]",
        "control": text,
        "files": {"p.gpr": f"x -del:v-> n; n[int:, {dice.choice(['par', 'parout'])}:0]"},
        "explorationStrategy": damage(dice, dice.choice(STRATEGIES)),
    }


@pytest.mark.parametrize("make", [rules, typed_rules, graphs, programs])
def test_only_a_result_or_an_input_error(tmp_path, make):
    loaded = 0
    for seed in range(ROUNDS):
        try:
            read_grammar(write(tmp_path, **make(random.Random(seed))))
            loaded += 1
        except InputError as failure:
            assert "toy.gps" in str(failure), seed
    assert 0 < loaded < ROUNDS

"""What drawn rules mean, told by the graphs that they make."""

import pytest

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.explore.stepping import successors
from groovepy.formats.groove.reader import read_graph
from groovepy.model.rule import Role
from tests.groove_format.build import gxl, load, warnings
from tests.groove_format.results import assert_same_graphs, results

TYPES = (
    "a[type:A, flag:f, real:w, e]; b[type:B]; c[type:C]; b -sub:-> a; c -sub:-> a;d[type:D, int:w]"
)
TWO = "a[flag:f]; b[flag:f]"
HUB = "h[type:H]; h -e-> a; h -e-> b; a[let:v=2]; b[let:v=5]"
OVER_HUB = "h[type:H]; h -e-> x; x -@-> q;"
SAME = None  # stands for the start graph


def case(name, rule, start, *expected, **settings):
    return pytest.param(rule, start, expected, settings, id=name)


ROLES = [
    case("delete a node", "x[del:, flag:f]", "a[flag:f]; a -e-> b", "b"),
    case(
        "create",
        "x[flag:f]; y[new:, flag:g]; x -e-> y",
        "a[flag:f]",
        "a[flag:f]; a -e-> b; b[flag:g]",
    ),
    case("create if absent", "x; y[cnew:]; x -e-> y", "a -e-> b", "a -e-> b; b -e-> c"),
    case("only the stated part is created", "x[cnew:, not:flag:f]", "a", "a; b"),
    case("delete and create is reading", "x[del:e, new:e]", "a[e]; b[e]", SAME),
    case("read and delete is deleting", "x[e, del:e]", "a[e]", "a"),
    case("separate conditions", "x[not:e, not:f, del:g]", "a[e, g]; b[g]", "a[e, g]; b"),
    case("one condition", "x[del:g]; y[not:, e, f]", "a[e, g]; b[f]", "a[e]; b[f]"),
    case("or", "x[del:g]; y[not:, e]; z[not:, f]; y -or:-> z", "a[e, g]", "a[e]"),
    case("or, both present", "x[g]; y[not:, e]; z[not:, f]; y -or:-> z", "a[e, f, g]"),
    case("merge", "x -e-> y; x -new:=-> y", "a -e-> b", "a[e]"),
    case("different nodes", "x[flag:f]; y[flag:f]; x -!=-> y", "a[flag:f]"),
    case("a role describes the source", "x[flag:f]; x -del:-> y", "a[flag:f]", ""),
    case("a remark is no part", "x[del:e]; y[rem:, absent]; x -rem:why-> x", "a[e]", "a"),
]

SETTINGS = [
    case("not injective", "x[del:]; y[del:]", "a", ""),
    case("injective", "x[del:]; y[del:]", "a", matchInjective="true"),
    case("injective rule", "x[del:]; y[del:]; injective=true", "a"),
    case("dangling", "x[del:]", "a -e-> b; c", "a -e-> b", checkDangling="true"),
    case("a path leaves edges dangling", "x[del:]; x --e-> y", "a -e-> b", checkDangling="true"),
    case("creator edges", "x[new:e]", "a[e]; b", "a[e]; b[e]", checkCreatorEdges="true"),
    case("right side forbidden", "x[new:, e]", "a[e]", rhsIsNAC="true"),
]

LABELS = [
    case(
        "path",
        "x[del:s]; x -e.f*-> y; y[t]",
        "a[s]; a -e-> b; b -f-> c; c[t]",
        "a -e-> b; b -f-> c; c[t]",
    ),
    case("choice, backwards", "x[del:s]; x -g|-e-> y", "a[s]; b -e-> a", "b -e-> a"),
    case("no path", "x[s]; y[t]; x -!e+-> y", "a[s]; a -e-> b; b -e-> c; c[t]"),
    case("flag in a path", "x[del:s]; x -{e.flag:f}-> y", "a[s, e, flag:f]", "a[e, flag:f]"),
    case(
        "variable", "x -del:?l[^f]-> y; y -new:?l-> x", "a -e-> b; a -f-> b", "b -e-> a; a -f-> b"
    ),
    case("listed flags", "x[del:flag:?[f,g]]", "a[flag:f, flag:h]", "a[flag:h]"),
    case("quoted", "x[del:'a b']", "a[a b]", "a"),
    case("quotes that stay", 'x[del:"a\\"b"]', 'a["a\\"b"]', "a"),
    case("literal", "x[del::a:b]", "a[:a:b]", "a"),
    case("a flag is no loop", "x[f]", "a[flag:f]"),
    case("other scripts", "x[del:größe, new:大小]", "a[größe]", "a[大小]"),
]

QUANTIFIERS = [
    case("forall", "q[forall:]; x[del:flag:f]; x -@-> q", TWO, "a; b"),
    case("forall without a match", "q[forall:]; x[del:e]; x -at-> q", TWO, SAME),
    case("forallx without a match", "q[forallx:]; x[del:e]; x -@-> q", TWO),
    case("existsx", "q[existsx:]; x[del:flag:f]; x -@-> q", "a[flag:f]", "a"),
    case("named level", "q[forall=k:]; x[s, del=k:flag:?]", "a[s, flag:f, flag:g]", "a[s]"),
    case(
        "siblings under forall are options",
        "q[forall:]; x -@-> q; p[exists=p:]; o[exists=o:];"
        "p -in-> q; o -in-> q; x[del=p:e, del=o:f]",
        "a[e, f]",
        "a[e]",
        "a[f]",
    ),
    case(
        "count",
        OVER_HUB + "q[forall:]; q -count-> n; n[int:]; h -new:n-> n",
        HUB,
        HUB + "; h[let:n=2]",
    ),
    case("count as a test", OVER_HUB + "q[forall=k:]; h[test:k.count>2]", HUB),
    case(
        "sum",
        OVER_HUB + "q[forall:]; x[id:x]; h[new:let:n=sum(int:x.v)]",
        HUB,
        HUB + "; h[let:n=7]",
    ),
]

ATTRIBUTES = [
    case("assign", "x[let:v=v*2+1]", "a[let:v=3]", "a[let:v=7]"),
    case("no field to assign", "x[let:v=1]", "a"),
    case(
        "old values are read",
        "x[let:v=int:w, let:w=int:v]",
        "a[let:v=1, let:w=2]",
        "a[let:v=2, let:w=1]",
    ),
    case("string", 'x[let:s=s+"\\"é"]', 'a[let:s="x"]', 'a[let:s="x\\"é"]'),
    case("cast", "x[new:let:r=(real)int:v/2.0]", "a[let:v=3]", "a[let:v=3, let:r=1.5]"),
    case("'!' binds weakly", "x[test:!v==2, del:e]", "a[let:v=1, e]", "a[let:v=1]"),
    case("the context gives the sort", "x[test:v>0.5]", "a[let:v=1]"),
    case("delete a field", "x[del:int:v]", "a[let:v=1, let:v=true]", "a[let:v=true]"),
    case("delete a value", "x[del:let:v=2]", "a[let:v=1, let:v=2]", "a[let:v=1]"),
    case("forbid a field", "x[not:int:v]", "a[let:v=1]"),
    case("value nodes", "x -del:v-> n; n[int:3]", "a -v-> n; n[int:3]", "a"),
    case(
        "product",
        "x -del:v-> m; x -new:v-> n; m[int:]; n[int:]; p[prod:]; p -arg:0-> m;"
        "p -arg:1-> m; p -int:mul-> n",
        "a[let:v=3]",
        "a[let:v=9]",
    ),
    case("a test in a condition", "x[del:e]; y[not:, test:v>1]", "a[e, let:v=1]", "a[let:v=1]"),
    case("not:test is negated twice", "x[not:test:v==1, del:e]", "a[e, let:v=1]", "a[let:v=1]"),
    case("wrap around", "x[let:v=v+1]", "a[let:v=2147483647]", "a[let:v=-2147483648]"),
    case("big", "x[let:v=v+1]", "a[let:v=2147483647]", "a[let:v=2147483648]", algebraFamily="big"),
    case("ask", "x -new:v-> n; n[int:, ask:0]", "a", "a[let:v=0]", valueOracle="default"),
]

TYPED = [
    case("subtype", "x[type:A, del:]", "a[type:B]", "", types=TYPES),
    case("exact type", "x[type:#A, del:]", "a[type:B]", types=TYPES),
    case(
        "excluded type",
        "x[type:A, not:type:B, del:]",
        "a[type:B]; b[type:C]",
        "a[type:B]",
        types=TYPES,
    ),
    case(
        "the type gives the sort",
        "x[type:B, let:w=w+w]",
        "a[type:B, let:w=1.0]",
        "a[type:B, let:w=2.0]",
        types=TYPES,
    ),
    case("new exact type", "x[new:, type:#A]", "", "a[type:A]", types=TYPES),
    case(
        "type variable",
        "x[type:?t[A]]; y[new:, type:?t, type:A]",
        "a[type:C]",
        "a[type:C]; b[type:C]",
        types=TYPES,
    ),
    case(
        "merge into a subtype",
        "x[type:#A]; y[new:, type:B]; x -=-> y",
        "a[type:A, e]",
        "a[type:B, e]",
        types=TYPES,
    ),
    case("'!type:' never matches", "x[type:A, !type:C]", "a[type:B]", types=TYPES),
]

EVENTS = [
    case("readers are one event", "x[flag:f]", TWO, SAME),
    case("a parameter tells them apart", "x[flag:f, par:0]", TWO, SAME, SAME),
    case("so does a hidden one", "x[flag:f, par:]", TWO, SAME, SAME),
    case("so does a colour", "x[flag:f, color:red]", TWO, SAME, SAME),
    case("creating what is read does not", "x[flag:f, new=k:flag:f]; q[exists=k:]", TWO, SAME),
    case("nor does a type variable", "x[del:, type:?t]", "a[type:A, type:B]", ""),
    case("an id does not", "x[flag:f, id:x]", TWO, SAME),
]


@pytest.mark.parametrize(
    ("rule", "start", "expected", "settings"),
    ROLES + SETTINGS + LABELS + QUANTIFIERS + ATTRIBUTES + TYPED + EVENTS,
)
def test_results(tmp_path, rule, start, expected, settings):
    grammar = load(tmp_path, rule, start, **settings)
    graphs = []
    for drawing in expected:
        (tmp_path / "result.gst").write_text(gxl(start if drawing is SAME else drawing), "utf-8")
        graphs.append(read_graph(tmp_path / "result.gst"))
    assert_same_graphs(results(grammar, "r", grammar.start), graphs)


@pytest.mark.parametrize(
    ("rule", "role"),
    [
        ("x[e]", Role.CONDITION),
        ("x[e]; priority=1", Role.TRANSFORMER),
        ("x[e, new:e]", Role.TRANSFORMER),
        ("x[color:red]", Role.TRANSFORMER),
        ("x[e]; actionRole=forbidden", Role.FORBIDDEN),
    ],
)
def test_role(tmp_path, rule, role):
    assert load(tmp_path, rule).rules[0].role is role


def test_properties_and_remarks_are_kept(tmp_path):
    drawing = "x[id:cell, par:0, rem:why]; priority=3; transitionLabel=go %s; remark=What"
    (rule,) = load(tmp_path, drawing).rules
    assert (rule.priority, rule.transition_label, rule.remark) == (3, "go %s", "What\nwhy")
    assert rule.parameters[0].node == "cell"


def test_surprises_get_a_warning(tmp_path):
    assert "twice" in warnings(load(tmp_path, "x[not:test:v==1]"))
    assert "never matches" in warnings(load(tmp_path, "x[type:A, !type:C]", types=TYPES))


def test_the_engine_counts_events_alike(tmp_path):
    for rule, start, expected, settings in (event.values for event in EVENTS):
        grammar = load(tmp_path, rule, start, **settings)
        assert len(successors(grammar, grammar.start, "r")) == len(expected), rule


def test_a_type_error_at_the_end_of_control_is_still_final(tmp_path):
    grammar = load(tmp_path, "x[let:v=v/0]", "a[let:v=1]", control="r;")
    found = run(grammar, Options()).summary()
    assert (found["states"], found["final_states"], found["error_states"]) == (2, 1, 1)

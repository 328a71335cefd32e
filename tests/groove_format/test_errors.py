"""Each fault in a grammar is refused, with its file and the label or line that causes it."""

import pytest

from groovepy.formats.groove.reader import read_grammar
from groovepy.model.problems import InputError
from tests.groove_format.build import load, refusal, warnings, write

TYPES = "a[type:A, int:v]; b[type:B]; a -e-> b"

RULES = {
    "x[dell:e]": "did you mean 'del:'?",
    "x[sub:]": "'sub:' is not allowed in this kind of graph",
    "x[del:new:e]": "'del:' and 'new:' conflict",
    "x[del:, new:]": "already 'del:'",
    "x[e f]": "unexpected 'f' in this label",
    "x[e.]": "this label ends too early",
    "x[e.(!f)]": "'!' can only stand in front",
    "x[flag:?[flag:f]]": "take no prefix",
    "x -flag:f-> y": "belongs on a node",
    "x -type:?-> y": "belongs on a node",
    "x[new:e.f]": "a path cannot be created",
    "x[del:e*]": "a path cannot be deleted",
    "x[new:?]": "without a name cannot be created",
    "x[not:?l]": "nothing gives the label variable 'l' a value",
    "x[del:]; y[new:]; x -e-> y": "joins a 'del:' node to a 'new:' node",
    "x[del:, new:e]": "a 'new:' edge cannot touch a 'del:' node",
    "x -or:-> y": "must join two 'not:' nodes",
    "x[id:a]; y[id:a]": "two nodes have the id 'a'",
    "x[id:self]": "'self' cannot be a name",
    "x[del:, color:red]": "cannot be given a colour",
    "x[del=k:e]": "no quantifier is named 'k'",
    "x[forall:e]": "with nothing after it",
    "q[forall:, exists:]": "already is a quantifier",
    "q[forall:, del:]": "can have no role",
    "q[forall:]; x -e-> q": "'e' cannot join these two nodes",
    "p[forall:]; q[exists:]; p -in-> q; q -in-> p": "inside each other",
    "p[forall:]; q[forall:]; x -@-> p; x -@-> q": "more than one '@' edge",
    "p[forall:]; q[forall:]; x -@-> p; y -@-> q; x -e-> y": "neither is inside the other",
    "q[forall:]; x -@-> q; y[not:]; x -e-> y": "give that node an '@' edge",
    "q[exists:]; n[int:]; q -count-> n": "have a count",
    "q[forall:]; x[id:x]; x -@-> q; y[let:v=bigmax(int:x.v)]": "use 'forallx:'",
    "x[let:v=sum(int:v)]": "needs its argument in a 'forall:'",
    "q[forall:]; x[id:x]; x -@-> q; y[test:x.v>0]": "only inside a deeper quantifier",
    "x[par:1]": "the parameters are numbered 1",
    "x[parin:]": "needs a number",
    "x[not:, par:0]": "cannot be this kind of parameter",
    "q[forall:]; x[par:0]; x -@-> q": "cannot be inside a quantifier",
    "n[int:]": "nothing gives the int 'n' a value",
    "n[int:, real:]": "already has a sort",
    "n[int:1, del:]": "cannot be 'del:'",
    "x[let:v]": "this is not an assignment",
    "x[not:let:v=1]": "cannot be forbidden",
    "x[new:int:v]": "use 'new:let:'",
    "x[test:v<w]": "the sort of this expression is unclear",
    "x[test:1+1]": "this is int, not bool",
    "x[test:1<2.0]": "'<' cannot be applied to (int, real)",
    "x[test:true&&true]": "unexpected '&'",
    "x[test:maxx(1,2)>0]": "did you mean 'max'?",
    "x[test:y.v>0]": "no node has the id 'y'",
    "x[new:, id:x]; y[test:x.v>0]": "a new node has no field",
    "p[prod:]; n[int:1]; p -arg:1-> n; p -int:neg-> n": "must be numbered 0, 1",
    "p[prod:]; n[int:1]; p -arg:0-> n": "has no operator",
    "p[prod:]; n[int:1]; p -arg:0-> n; p -int:add-> n": "does not fit its nodes",
    "x[del:]; actionRole=invariant": "changes the graph, so it must be a transformer",
    "x; priority=high": "priority must be a whole number",
    "x; enabled=1": "enabled cannot be '1'",
    "x; $version=new": "unknown graph version",
    "x; matchFilter=my.Filter": "'matchFilter' needs Java",
    "x[user:]": "need Java classes",
    "n[int:, ask:0]": "needs valueOracle=default",
}
TYPED_RULES = {
    "x": "node x has no type",
    "x[type:?]": "can be of type A or B",
    "x[type:Aa]": "did you mean 'A'?",
    "x[type:B, let:v=1]": "B has no attribute 'v'",
    "x[type:A, del:type:A]": "cannot change",
}
START_GRAPHS = {
    "a[del:e]": "not allowed in this kind of graph",
    "a[let:v=1+2]": "needs a constant",
    "a[int:1.5]": "needs a constant int",
    "a[let:v]": "not an assignment",
    "n[int:1]; n -e-> a": "cannot have labels or edges",
    "a[id:x]; b[id:x]": "two nodes have the id 'x'",
    "a[id:x, int:1]": "already has an id or a value",
    "a[flag:]": "cannot be the name of a flag",
}
TYPE_GRAPHS = {
    "a": "node a has no type",
    "a[type:A, type:B]": "already has type 'A'",
    "a[type:A, out=2..1:e]": "is not a multiplicity",
    "a[type:A, import:]": "no active type graph defines it",
    "a[type:A]; n[int:]; a -sub:-> n": "cannot have subtypes",
    "a[type:A]; b[type:B]; a -sub:-> b; b -sub:-> a": "its own supertype",
    "a[type:A, int:v]; b[type:B, int:v]; b -sub:-> a": "gets the attribute 'v' twice",
}


@pytest.mark.parametrize(("rule", "message"), RULES.items())
def test_rule(tmp_path, rule, message):
    text = refusal(tmp_path, rule)
    assert message in text
    assert "r.gpr" in text


@pytest.mark.parametrize(("rule", "message"), TYPED_RULES.items())
def test_typed_rule(tmp_path, rule, message):
    assert message in refusal(tmp_path, rule, types=TYPES)


@pytest.mark.parametrize(("start", "message"), START_GRAPHS.items())
def test_start_graph(tmp_path, start, message):
    text = refusal(tmp_path, start=start)
    assert message in text
    assert "start.gst" in text


@pytest.mark.parametrize(("types", "message"), TYPE_GRAPHS.items())
def test_type_graph(tmp_path, types, message):
    text = refusal(tmp_path, types=types)
    assert message in text
    assert "types.gty" in text


def test_the_label_is_shown_with_a_caret(tmp_path):
    lines = refusal(tmp_path, "x[let:v=v+*2]").splitlines()
    assert lines[1:] == ["    let:v=v+*2", "            ^"]


def test_faults_of_every_kind_come_at_once(tmp_path):
    files = {"label.gpr": "x[type:A, e f, let:v]", "typing.gpr": "x[type:C]", "xml.gpr": "<gxl"}
    with pytest.raises(InputError) as failure:
        load(tmp_path, start="a", types=TYPES, control="label", files=files, rhsIsNAC="yes")
    at_fault = [
        problem.place.file.rpartition("toy.gps")[2][1:] for problem in failure.value.problems
    ]
    assert sorted(at_fault) == [
        *("label.gpr", "label.gpr", "main.gcp", "start.gst"),
        *("system.properties", "typing.gpr", "xml.gpr"),
    ]


def test_one_fault_causes_no_others(tmp_path):
    text = refusal(tmp_path, "x[parin:0]; y[parout:1, e f]", control="node n; r(n, out n);")
    assert text.count("error:") == 1


@pytest.mark.parametrize("fault", ["x[e f]", "n[int:]"])
def test_a_faulty_rule_does_no_harm_while_it_is_disabled(tmp_path, fault):
    grammar = load(tmp_path, f"{fault}; enabled=false")
    assert grammar.rules == ()
    assert "the disabled rule 'r' is left out" in warnings(grammar)
    assert "r.gpr" in refusal(tmp_path, f"{fault}; enabled=false", ruleEnabling="+r")
    assert "r.gpr" in refusal(tmp_path, f"{fault}; enabled=false", control="recipe k() { r; }")


def test_unused_files_do_no_harm(tmp_path):
    path = write(tmp_path, files={"bad.gst": "a[del:]", "bad.gty": "a", "bad.gcp": "{"})
    assert read_grammar(path).warnings == ()
    grammar = read_grammar(path, all_graphs=True)
    assert [name for name, _ in grammar.graphs] == ["start"]
    assert "the graph 'bad' is left out" in warnings(grammar)

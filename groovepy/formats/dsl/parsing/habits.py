"""Habits from other languages, recognised by the text around a syntax error."""

import re

from groovepy.model.problems import Place

EDGE = "an edge is written a -label-> b, or b <-label- a"
_MEMBERS = "a type lists its members like this: flag busy; size: int; next -> Cell"
_STATEMENT = r"(^|[{;]) *"

# What the parser expects (anything if empty), the line with a § at the error, and the hint.
_HABITS = (
    ("rule", r"§(const|var|define)\b|§\w+ *=", "a constant is written: let n = 3, or param n = 3"),
    ("rule", r"§(start|init\w*|host)\b", "the start graph is written: graph start { ... }"),
    ("rule", r"§(class|node|struct)\b", "a type is written: type Cell { next -> Cell }"),
    ("", r"\bparam +\w+ *§", "a param has a default, which fixes its sort: param n = 3"),
    ("", r"\btype +\w+ *§,", "each type has a declaration of its own"),
    ("", r"\btype +\w+ *§[:<(]", "a subtype is written: type File extends Entry"),
    ("", r"\bflag\b[^;]*§(:|->)", "flags stand on a line of their own, or before a ';'"),
    ("", r"^ *\w+ *§: *(int|real|bool|string)\b", "remove the comma after the last flag"),
    ("", r": *(int|real|bool|string) *§=", "an attribute gets its value in a graph or a rule"),
    ("", r"\bproperty\b.*§", 'write: property p: ctl "AG EF done", ltl "..." or deadlock_free'),
    ("", r"\bcontrol +§\w", "the control program has no name; a named piece is a 'function'"),
    ("", r"\bpriority *§[=:]", "write: priority 2"),
    ("string", r"§(float|double)\b", "write 'real'"),
    ("string", r"\w *: *§[A-Z](?!nt\b|tring\b|ool\b)", "an edge is declared as: next -> Cell"),
    ("flag", r"§", _MEMBERS),
    ("->", r"(\btype\b.*[{;,]|^) *\w+ *§([\w,}]|$)", _MEMBERS),
    ("match", r"§(remove|del|erase)\b", "write 'delete'"),
    ("match", r"§(add|new|insert)\b", "write 'create'"),
    ("match", r"§(not|no|unless|without|never)\b", "write 'forbid'"),
    ("match", r"§(when|require|guard|test|check)\b", "write 'match' for a pattern, or 'where'"),
    ("match", r"§(priority|overlapping|disabled)\b", "this belongs before the brace of the rule"),
    ("match", r"§\w+\.\w+ *=(?!=)", "begin with 'set' to change a value, or 'match' to test it"),
    ("match", r"§(:|\w+(\[.*?\])? *([-<:.@,]|$))", "begin with 'match', or join it by a comma"),
    ("nonempty", r"§", "the pattern stands inside: forall { match q:Cell; delete q }"),
    ("", r"\b(match|delete|create) *§\{", "this clause has no braces: put commas between items"),
    ("<-", r"\bnot +§", "what must be absent goes in a clause of its own: forbid ..."),
    ("<-", _STATEMENT + r"(create|match) +§", "a graph only lists its nodes and edges"),
    ("", r"-§\[|§\(.*\) *<?-", EDGE),
    ("", r"\{.*\w *§:(?!=|.*\{)", "an attribute gets its value with '=', as in { size = 3 }"),
    ("=", r"\bset\b.*§(\+\+|--)", "write it out: set p.x = p.x + 1"),
    ("=", r"\bset\b.*§(:=|<-)", "write '='"),
    ("=", r"\bset\b.*§ *([,;}]|$)", "a flag is added with 'create', and removed with 'delete'"),
    ("%", r"[<>]=?[^,;]*§[<>]", "join two comparisons with 'and'"),
    ("%", r"\.\w+§\.\w", "match the node in between: p -next-> q, and then read q.size"),
    ("%", r"§in\b", "compare with each value, joined by 'or'"),
    ("%", r"\[[^\]]*§\.\.", "make several nodes with a loop: for i in 0..n { p[i] }"),
    ("%", r"§\.\.", "to choose a value, list them in the graph and match one: d -face-> n:int"),
    ("%", r"\b(count|sum)\(.*§", "count matches with: forall { match ...; gather n = count }"),
    ("", r"§=>", "write '>='"),
    ("", r"<§>", "write '!='"),
    ("", r"\*§\*|§\^", "there is no power operator: multiply"),
    ("", r"\.\.§[=.<]", "a range is written 0..n, and leaves out n"),
    ("_", r"§[0-9]", "the name of a node begins with a letter: n1, or n[1]"),
    ("", r"\b(alap|loop|forever) *§", "write 'repeat' to run something as long as possible"),
    ("", r"\b(while|until|if)\b.*§(do|then)\b", "the body stands in braces: while a { b }"),
    ("_SEPARATOR", r"\bcontrol\b.*\w +§\w", "begin a new line, or put ';' between the steps"),
)


def habit_hint(place: Place, expected: set[str]) -> str | None:
    line, column = (place.text or "").partition(" #")[0].rstrip(), (place.column or 1) - 1
    marked = f"{line[max(0, column - 200) : column]}§{line[column : column + 200]}"
    for sign, pattern, hint in _HABITS:
        if (not sign or sign in expected) and re.search(pattern, marked):
            return hint
    return None

"""Turns `prod:` nodes, constants and counts into formulas and folds."""

from groovepy.formats.groove.aspects import SORTS, Mode
from groovepy.formats.groove.expressions import SET_OPERATORS, declared_operator
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.sketch import Attribution, Formula, Item, Scope, Sketch, deepest
from groovepy.model.problems import Place
from groovepy.model.rule import Fold, Quantifier
from groovepy.model.values import Apply, Expression, Operator, Sort, Value


def expand_products(sketch: Sketch, report: Report) -> None:
    """Leaves the sketch without product nodes."""
    inlined: set[Item] = set()
    for product in [item for item in sketch.items.values() if item.product]:
        labels = [label for label in sketch.attributions if label.source is product]
        with report.catch():
            _expand_product(sketch, product, labels)
        inlined.update(label.target for label in labels if _inline(label.target))
        del sketch.items[product.name]
    for link in sketch.links:
        if link.source.product or link.target.product:
            report.add("a product node has only 'arg:' edges and operators", link.place)
    for item in sketch.items.values():
        if item.opens and item.opens.count:
            with report.catch():
                _add_count(item.opens, item.opens.count)
    if not report.errors:
        _bind_constants(sketch, inlined)


def add_fold(
    level: Scope, result: Item, operator: Operator, argument: Expression, place: Place
) -> None:
    name = operator.name
    if not level.quantifier.universal or result.scope not in list(level.chain())[1:]:
        raise error(f"'{name}' needs its argument in a 'forall:' below its result", place)
    if name not in ("sum", "prod") and level.quantifier is not Quantifier.FORALL_NONEMPTY:
        raise error(f"'{name}' has no value without a candidate", place, "use 'forallx:'")
    if result.mode is Mode.NOT:
        raise error(f"'{name}' cannot be part of a negative condition", place)
    level.folds.append(Fold(result.name, name, argument, place=place))


def _add_count(level: Scope, count: Item) -> None:
    if not level.quantifier.universal:
        raise error("only 'forall:' and 'forallx:' have a count", level.place)
    if count.scope not in list(level.chain())[1:] or count.mode is Mode.NOT:
        raise error("a count must be matched at a level above its quantifier", count.place)
    level.folds.append(Fold(count.name, "count", place=level.place))


def _expand_product(sketch: Sketch, product: Item, labels: list[Attribution]) -> None:
    numbered = [label for label in labels if label.aspects.prefix == "arg"]
    operators = [label for label in labels if label.aspects.prefix != "arg"]
    arguments = {str(label.aspects.text): label.target for label in numbered}
    order = [str(number) for number in range(len(numbered))]
    if set(arguments) != set(order):
        raise error("the 'arg:' edges must be numbered 0, 1 and so on, once each", product.place)
    if not operators:
        raise error("this product node has no operator", product.place)
    for label in operators:
        _apply(sketch, label, [arguments[number] for number in order])


def _apply(sketch: Sketch, label: Attribution, arguments: list[Item]) -> None:
    prefix, result, place = label.aspects.prefix, label.target, label.aspects.place
    operator = declared_operator(Sort(prefix), str(label.aspects.text)) if prefix in SORTS else None
    if operator is None or label.mode not in (Mode.USE, Mode.NOT):
        raise error("a product node has only 'arg:' edges and operators", place)
    if (*(item.sort for item in arguments), result.sort) != (*operator.arguments, operator.result):
        signature = f"takes ({', '.join(operator.arguments)}) and gives {operator.result}"
        raise error(f"this operator {signature}, which does not fit its nodes", place)
    values = tuple(_inline(item) or item.name for item in arguments)
    scope = deepest([label.source.scope, result.scope, label.level or sketch.root], place)
    if operator.name not in SET_OPERATORS:
        bound = None if _inline(result) == Value.of(True) else result
        sketch.formulas.append(Formula(bound, Apply(operator, values), label.mode, scope, place))
    elif label.mode is Mode.NOT:
        raise error(f"'{operator.name}' cannot be part of a negative condition", place)
    else:
        add_fold(scope, result, operator, values[0], place)


def _inline(item: Item) -> Value | None:
    """The constant that can stand in for a node. A forbidden one holds its condition together."""
    return item.constant if item.mode is Mode.USE and not item.parameter else None


def _bind_constants(sketch: Sketch, inlined: set[Item]) -> None:
    folds = [fold for item in sketch.items.values() if item.opens for fold in item.opens.folds]
    used = {item for fact in sketch.facts for item in sketch.ends(fact)}
    used.update(sketch.items[fold.node] for fold in folds)
    used.update(item for fold in folds if fold.argument for item in sketch.read_by(fold.argument))
    for item in list(sketch.items.values()):
        if item in inlined and item not in used:
            del sketch.items[item.name]
        elif item.constant:
            sketch.formulas.append(Formula(item, item.constant, item.mode, item.scope, item.place))

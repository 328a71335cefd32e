"""A report as one HTML page, which needs no other file, no script and no network."""

from collections.abc import Sequence
from html import escape

from groovepy.experiments.report.content import Bars, Lines, Table
from groovepy.experiments.report.plots import as_svg

_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2430; background: white;
       max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
p { max-width: 48rem } .note { color: #556; font-size: 90% }
.table { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .15rem .7rem; text-align: left } td { white-space: nowrap }
th { border-bottom: 2px solid #1d2430; vertical-align: bottom }
.number { text-align: right } tbody tr:nth-child(even) { background: #f1f4f8 }
.plots { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(26rem, 1fr)) }
figure { margin: 0 } figcaption { font-weight: 600 } svg { width: 100%; height: auto }
"""


def as_html(
    title: str, introduction: str, tables: Sequence[Table], plots: Sequence[Bars | Lines]
) -> str:
    figures = "".join(
        f"<figure><figcaption>{escape(plot.title)}</figcaption>{as_svg(plot)}</figure>\n"
        for plot in plots
    )
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head><body>\n"
        f"<h1>{escape(title)}</h1>\n<p>{escape(introduction)}</p>\n"
        f'<div class="plots">{figures}</div>\n'
        f"{''.join(_table(table) for table in tables if table.on_terminal)}</body></html>\n"
    )


def _table(table: Table) -> str:
    classes = [' class="number"' * right for right in table.numeric()]

    def row(tag: str, cells: Sequence[str]) -> str:
        pairs = zip(classes, cells, strict=True)
        return f"<tr>{''.join(f'<{tag}{c}>{escape(cell)}</{tag}>' for c, cell in pairs)}</tr>\n"

    head = row("th", [column.title for column in table.columns])
    body = "".join(row("td", cells) for cells in table.shown())
    note = f'<p class="note">{escape(table.note)}</p>\n' if table.note else ""
    return (
        f'<h2>{escape(table.title)}</h2>\n<div class="table"><table>\n'
        f"<thead>{head}</thead>\n<tbody>{body}</tbody></table></div>\n{note}"
    )

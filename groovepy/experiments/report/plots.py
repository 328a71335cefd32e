"""Plots as SVG, to stand inside a page."""

import io

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from groovepy.experiments.report.content import Bars, Lines

_MARKERS = "os^vDP*X<>"


def as_svg(plot: Bars | Lines) -> str:
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": plot.title, "font.size": 9}):
        height = 0.8 + 0.2 * len(plot.values) if isinstance(plot, Bars) else 3.4
        figure = Figure(figsize=(6, height), layout="constrained")
        axes = figure.subplots()
        axes.spines[["top", "right"]].set_visible(False)
        if isinstance(plot, Bars):
            _bars(axes, plot)
        else:
            _lines(axes, plot)
        text = io.StringIO()
        unsigned = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(text, format="svg", metadata=unsigned)
    return "<svg" + text.getvalue().partition("<svg")[2]


def _bars(axes: Axes, plot: Bars) -> None:
    places, values = range(len(plot.values)), list(plot.values.values())
    bars = axes.barh(places, values, color="#3b6ea5", log=plot.log and any(values))
    axes.bar_label(bars, [format(v, plot.format) if v else "" for v in values], padding=3, size=8)
    for place in (place for place in places if not values[place]):  # a log scale has no 0
        axes.text(0.01, place, "0", transform=axes.get_yaxis_transform(), va="center", size=8)
    axes.set_yticks(places, [_plain(name) for name in plot.values])
    axes.set_xlabel(plot.unit)
    axes.margins(x=0.15, y=0.01)
    axes.invert_yaxis()


def _lines(axes: Axes, plot: Lines) -> None:
    """A series keeps its colour from plot to plot if it keeps its place, even when it is empty."""
    for index, (name, points) in enumerate(plot.series.items()):
        if points:
            xs, ys = zip(*points, strict=True)
            marker = _MARKERS[index % len(_MARKERS)]
            axes.plot(xs, ys, marker=marker, markersize=4, color=f"C{index}", label=_plain(name))
    axes.set(xlabel=plot.x, ylabel=plot.y)
    if any(plot.series.values()):
        axes.set_xscale("log" if plot.log_x else "linear")
        axes.set_yscale("log" if plot.log_y else "linear")
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    axes.grid(alpha=0.3)


def _plain(name: str) -> str:
    """Names come from users, and a dollar sign would start a formula."""
    return name.replace("$", r"\$")

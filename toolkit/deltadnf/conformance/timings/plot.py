"""Curves on logarithmic axes, where an exponent is a slope. This needs Matplotlib."""

from collections.abc import Sequence
from io import BytesIO

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .measuring import Curve

_MARKERS = "osD^vP"  # Matplotlib's codes for shapes, which the curves take in turn
_PANEL_WIDTH = 4.2  # inches
_PANEL_HEIGHT = 3.6  # inches


def drawn(panels: Sequence[Sequence[Curve]], file_format: str) -> bytes:
    """A picture with a panel for the curves of each ladder."""
    figure = Figure(figsize=(_PANEL_WIDTH * len(panels), _PANEL_HEIGHT), layout="constrained")
    (row,) = figure.subplots(1, len(panels), squeeze=False, sharey=True)
    for axes, curves in zip(row, panels, strict=True):
        _draw_panel(axes, curves)
    row[0].set_ylabel("seconds")
    picture = BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):  # text stays text
        figure.savefig(picture, format=file_format, dpi=150)
    return picture.getvalue()


def _draw_panel(axes: Axes, curves: Sequence[Curve]) -> None:
    for i, curve in enumerate(curves):
        slope = "" if curve.exponent is None else f", exponent {curve.exponent:.2f}"
        label = curve.program.replace("$", r"\$") + slope
        xs = [point.size for point in curve.points]
        ys = [point.seconds for point in curve.points]
        axes.plot(xs, ys, marker=_MARKERS[i % len(_MARKERS)], markersize=4, label=label)
    sizes = sorted({point.size for curve in curves for point in curve.points})
    if sizes:
        axes.set(xscale="log", yscale="log")
        axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
        axes.set_xticks([], minor=True)
    axes.set_xlabel(curves[0].ladder.unit)
    axes.grid(alpha=0.3)
    axes.legend(fontsize="small", loc="upper left")

"""Curves on logarithmic axes, where an exponent is a slope. This needs Matplotlib."""

from collections.abc import Sequence
from io import BytesIO

import matplotlib
from matplotlib.figure import Figure

from .measuring import Curve

_MARKERS = "osD^vP"


def drawn(panels: Sequence[Sequence[Curve]], file_format: str) -> bytes:
    """A picture with a panel for the curves of each ladder."""
    figure = Figure(figsize=(4.2 * len(panels), 3.6), layout="constrained")
    (row,) = figure.subplots(1, len(panels), squeeze=False, sharey=True)
    for axes, curves in zip(row, panels, strict=True):
        for i, curve in enumerate(curves):
            slope = "" if curve.exponent is None else f", exponent {curve.exponent:.2f}"
            label = curve.program.replace("$", r"\$") + slope
            xs, ys = [p.size for p in curve.points], [p.seconds for p in curve.points]
            axes.plot(xs, ys, marker=_MARKERS[i % len(_MARKERS)], markersize=4, label=label)
        if sizes := sorted({point.size for curve in curves for point in curve.points}):
            axes.set(xscale="log", yscale="log")
            axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
            axes.set_xticks([], minor=True)
        axes.set_xlabel(curves[0].ladder.unit)
        axes.grid(alpha=0.3)
        axes.legend(fontsize="small", loc="upper left")
    row[0].set_ylabel("seconds")
    picture = BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):  # text stays text
        figure.savefig(picture, format=file_format, dpi=150)
    return picture.getvalue()

"""The report's quick scales, against matplotlib's own."""

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable

from shaftcheck.report.plots.quick_scales import QuickScale, quicken_scales
from shaftcheck.report.plots.style import new_figure


def pixels(*, quick):
    """Stacked panels with aligned labels, a log scale and a colour bar; and one with an offset."""
    with new_figure(4, 4) as figure:
        upper, lower, offset = figure.subplots(3)
        upper.sharex(lower)
        upper.tick_params(labelbottom=False)
        upper.plot([0, 40], [-12000, 5000])
        lower.semilogy([0, 40], [0.1, 300])
        lower.minorticks_off()
        offset.plot([1, 2], [1e9, 3e9])
        upper.set_ylabel("Upper")
        lower.set(xlabel="Speed", ylabel="Lower")
        figure.align_ylabels([upper, lower])
        figure.colorbar(ScalarMappable(), ax=offset, label="Bar")
        if quick:
            quicken_scales(figure)
            assert len(figure.findobj(QuickScale)) == 7
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
        return np.array(canvas.buffer_rgba(), int)


def test_a_figure_looks_as_matplotlib_draws_it():
    differing = np.abs(pixels(quick=True) - pixels(quick=False)).max(axis=2) > 40
    assert differing.sum() == 0

"""One look for all figures, in Okabe and Ito's colours, which suit colour-blind readers."""

from typing import Any

import matplotlib.pyplot as plt
from IPython.core.getipython import get_ipython
from matplotlib.colors import LinearSegmentedColormap
from matplotlib_inline.backend_inline import set_matplotlib_formats

BLUE, ORANGE, GREEN, RED, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9"
INK, GREY, PALE = "#222222", "#888888", "#E6E6E6"
BLUES = LinearSegmentedColormap.from_list("blues", ["#EAF4FB", SKY])


def axes(height: float, columns: int = 1, **options: Any) -> Any:
    """The axes of a new figure, which the notebook shows when the cell ends."""
    plt.rcParams.update(
        {
            "font.size": 10,
            "mathtext.fontset": "cm",
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.titlesize": 10,
            "legend.frameon": False,
            "svg.hashsalt": "twlib",
        }
    )
    _, found = plt.subplots(ncols=columns, figsize=(6.6, height), layout="constrained", **options)
    if get_ipython():
        set_matplotlib_formats("svg")
    return found


def bare(ax: Any) -> None:
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)

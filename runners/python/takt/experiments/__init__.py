"""From a campaign's runs to a paper's tables and figures. The statistics are SciPy's and statsmodels'."""

from takt.experiments.campaign import Campaign
from takt.experiments.latex import to_latex
from takt.experiments.significance import Friedman, confidence_interval

__all__ = ["Campaign", "Friedman", "confidence_interval", "to_latex"]

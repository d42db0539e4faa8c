"""Prints what comparison.csv must say of a batch's runs.csv, by NumPy and SciPy. It runs in the tools' Python."""

import csv
import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy import stats

values = defaultdict(lambda: defaultdict(list))
for run in csv.DictReader(Path(sys.argv[1]).read_text().splitlines()):
    values[run["config"]][run["instance"]].append(float(run["value"]))
base, other = (np.array(list(instances.values())).mean(axis=1) for instances in values.values())
differences = np.round((other - base) / np.abs(base), 12)
# With ties among the differences, only the test by permutations is exact.
test = stats.wilcoxon(differences[differences != 0], method=stats.PermutationMethod(n_resamples=np.inf))
figures = {
    "better": np.sum(differences < 0),
    "equal": np.sum(differences == 0),
    "worse": np.sum(differences > 0),
    "mean_difference_pct": 100 * differences.mean(),
    "p_value": test.pvalue,
}
print(json.dumps({name: float(figure) for name, figure in figures.items()}))

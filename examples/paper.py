"""From a folder of project scheduling instances to a paper's table and two figures.

    python paper.py INSTANCES OUT [--schedules 50000] [--seeds 10]

It writes table.tex, tests.tex, convergence.pdf and profile.pdf to OUT. If it is interrupted, the same command resumes.
"""

import argparse
from pathlib import Path

import takt

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("instances", type=Path)
parser.add_argument("out", type=Path)
parser.add_argument("--schedules", type=int, default=50_000, help="the budget of one run")
parser.add_argument("--seeds", type=int, default=10)
args = parser.parse_args()

campaign = takt.batch(
    args.instances,
    args.out / "campaign",
    configs={
        "population": {"search.population": "on"},
        "annealing": {"search.population": "off", "search.acceptance": "annealing"},
        "late acceptance": {"search.population": "off", "search.acceptance": "late"},
    },
    stop=takt.stop.Schedules(args.schedules),
    seeds=args.seeds,
)
if campaign.runs["status"].isin(["pending", "error"]).any():
    raise SystemExit("Some runs have no result, so no table is written.")

friedman = campaign.friedman()
table = campaign.summary().join(friedman.ranks, on="config")
table = table[["config", "plans", "reached", "gap_pct", "low", "high", "mean_rank"]]
tests = campaign.wilcoxon()
print(table.round(2).to_string(index=False), tests.round(3).to_string(index=False), sep="\n\n")

caption = f"{friedman.instances} instances, {args.schedules:,} schedules. Friedman's test: p = {friedman.p_value:.2g}."
(args.out / "table.tex").write_text(takt.to_latex(table, caption=caption, label="tab:results"))
(args.out / "tests.tex").write_text(takt.to_latex(tests, caption="Wilcoxon's test, with Holm's correction."))
campaign.plot_convergence("schedules").savefig(args.out / "convergence.pdf")
campaign.plot_profile().savefig(args.out / "profile.pdf")

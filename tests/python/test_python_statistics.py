"""The tables and figures of a campaign, on runs that can be worked by hand."""

import math

import numpy as np
import pandas as pd
import pytest

import takt

NONE = math.nan


def campaign_of(values, traces=None, **columns):
    """`values` has, for each config, a list with each instance's value or its values by seed."""
    rows = [
        {"key": f"i{instance}", "config": config, "seed": seed, "value": value, **columns}
        for config, own in values.items()
        for instance, seeds in enumerate(own)
        for seed, value in enumerate(np.atleast_1d(seeds), start=1)
    ]
    return takt.Campaign(pd.DataFrame(rows), traces)


def traces_of(**runs):
    """Pairs of schedules and value, by config and instance, as in a_i0."""
    rows = [
        {"config": name.split("_")[0], "key": name.split("_")[1], "seed": 1, "schedules": schedules, "value": value}
        for name, points in runs.items()
        for schedules, value in points
    ]
    return pd.DataFrame(rows)


def test_the_interval_of_a_mean_gap_is_over_instances_and_not_runs():
    table = campaign_of({"a": [[100, 102], [102, 102], [100, 106]]}, upper=100).summary().iloc[0]
    # The instances' gaps are 1, 2 and 3, with a deviation of 1. Student's t for two degrees of freedom is 4.3027.
    assert (table["gap_pct"], table["low"], table["high"]) == pytest.approx(
        (2, 2 - 4.3027 / 3**0.5, 2 + 4.3027 / 3**0.5), abs=1e-4
    )
    assert (table["instances"], table["runs"], table["reached"]) == (3, 6, 2)


def test_without_a_table_of_bounds_the_reference_is_the_best_run_either_way():
    assert campaign_of({"a": [80], "b": [100]}).runs["gap_pct"].tolist() == [0, 25]
    assert campaign_of({"a": [80], "b": [100]}, maximized=True).runs["gap_pct"].tolist() == [20, 0]
    assert campaign_of({"a": [80], "b": [100]}).select(configs="b").summary()["gap_pct"].tolist() == [25]


def test_a_config_gains_nothing_by_failing_on_the_hard_instance():
    campaign = campaign_of({"steady": [101, [150, 150]], "failing": [102, [100, NONE]]}, upper=100)
    table = campaign.summary()
    assert table[["plans", "in_mean", "gap_pct"]].to_numpy().tolist() == [[3, 1, 1], [2, 1, 2]]
    assert campaign.wilcoxon()[["better", "worse", "in_mean"]].to_numpy().tolist() == [[0, 2, 1]]
    assert campaign.profile()["failing"].tolist() == [pytest.approx(102 / 101), np.inf]
    assert campaign.by_instance().set_index(["key", "config"])["mean"].isna().to_dict()[("i1", "failing")]


def test_wilcoxon_with_holms_correction():
    base = [100] * 8
    worse = [101 + n for n in range(8)]
    table = campaign_of({"base": base, "worse": worse, "mostly": [99, *worse[1:]], "same": base}).wilcoxon()
    assert table[["better", "equal", "worse"]].to_numpy().tolist() == [[0, 0, 8], [1, 0, 7], [0, 8, 0]]
    # Of the 256 ways to give the ranks their signs, 2 and 4 are as extreme.
    assert table["p_value"].tolist() == pytest.approx([2 / 256, 4 / 256, 1])
    assert table["p_holm"].tolist() == pytest.approx([3 * 2 / 256, 2 * 4 / 256, 1])
    assert table["difference_pct"].iloc[0] == pytest.approx(4.5)


def test_equal_means_tie_whatever_the_order_of_their_sums():
    campaign = campaign_of({"a": [[0.1, 0.2, 0.3]], "b": [[0.3, 0.2, 0.1]], "c": [[0.2, 0.2, 0.2]]})
    table = campaign.wilcoxon("b", all_pairs=True)
    assert table[["config", "against", "equal"]].to_numpy().tolist() == [["a", "b", 1], ["c", "b", 1], ["c", "a", 1]]
    assert (campaign.friedman().p_value, campaign.friedman().ranks.tolist()) == (1, [2, 2, 2])


@pytest.mark.parametrize("maximized", [False, True])
def test_friedman(maximized):
    sign = -1 if maximized else 1
    values = {"a": [0, 1, 1, 2], "b": [2, 2, 2, 1], "c": [3, 3, 3, NONE]}
    test = campaign_of({name: sign * np.array(own) for name, own in values.items()}, maximized=maximized).friedman()
    assert test.ranks.to_dict() == {"a": 1.25, "b": 1.75, "c": 3}
    # 12 / (4 * 3 * 4) * (5² + 7² + 12²) - 3 * 4 * 4, with two degrees of freedom.
    assert (test.statistic, test.p_value) == pytest.approx((6.5, math.exp(-6.5 / 2)))


def test_only_instances_that_every_config_has_finished_are_compared():
    runs = campaign_of({"a": [1, 1], "b": [2, NONE]}).runs.assign(status=["feasible"] * 3 + ["pending"])
    assert takt.Campaign(runs).summary()["instances"].tolist() == [1, 1]
    with pytest.raises(takt.InputError, match="pursue cost and makespan"):
        takt.Campaign(runs.assign(objective=["cost", "cost", "makespan", "cost"])).wilcoxon()


def test_another_solvers_rows_get_what_is_known_of_their_instances():
    ours = campaign_of({"takt": [90]}, upper=100, maximized=True, objective="profit", set="mine").runs
    theirs = pd.DataFrame([{"key": "i0", "config": "rival", "seed": 0, "value": 80}])
    table = takt.Campaign(pd.concat([ours, theirs])).summary(by_set=True)
    assert table[["set", "config", "gap_pct"]].to_numpy().tolist() == [["mine", "takt", 10], ["mine", "rival", 20]]
    with pytest.raises(takt.InputError, match="twice"):
        takt.Campaign(pd.concat([ours, ours]))


@pytest.fixture
def traced():
    traces = traces_of(a_i0=[(1, 120), (100, 100)], a_i1=[(10, 110)], b_i0=[(10, 100)], b_i1=[(10, 140), (40, 100)])
    return campaign_of({"a": [100, 110], "b": [100, 100]}, traces, schedules=1000)


def test_convergence_begins_once_every_run_has_a_plan(traced):
    def gaps(table, schedules):
        return table.loc[:schedules].iloc[-1].tolist()

    table = traced.convergence("schedules")
    assert np.isnan(gaps(table, 9)).all()
    assert [gaps(table, schedules) for schedules in (20, 50, 1000)] == [[15, 20], [15, 0], [5, 0]]
    assert gaps(traced.convergence("schedules", cap_pct=30), 9) == [25, 30]
    with pytest.raises(takt.InputError, match="do not have their seconds"):
        traced.convergence("seconds")


def test_a_campaign_cut_at_a_budget(traced):
    assert traced.at(schedules=10).runs["gap_pct"].tolist() == [20, 10, 0, 40]
    assert traced.at(schedules=9).runs["status"].tolist() == ["feasible", "unknown", "unknown", "unknown"]
    assert traced.at(schedules=1000).runs.equals(traced.runs)


def test_a_run_without_a_trace_is_not_taken_for_one_that_was_slow(traced):
    partly = takt.Campaign(traced.runs, traced.traces[traced.traces["config"] == "a"])
    for ask in (
        lambda: partly.at(schedules=50),
        lambda: partly.profile("schedules"),
        lambda: partly.convergence("schedules"),
    ):
        with pytest.raises(takt.InputError, match="a plan but no trace"):
            ask()
    assert partly.select(configs="a").at(schedules=50).runs["value"].tolist() == [120, 110]


def test_performance_profiles(traced):
    assert traced.profile().to_numpy().tolist() == [[1, 1], [1.1, 1]]
    assert traced.profile("schedules").to_numpy().tolist() == [[10, 1], [np.inf, 1]]
    assert traced.profile("schedules", within_pct=10).to_numpy().tolist() == [[10, 1], [1, 4]]
    first, second = traced.plot_profile("schedules").axes[0].lines
    assert (first.get_xdata()[:2].tolist(), first.get_ydata().tolist()) == ([1, 10], [0, 0.5, 0.5])
    assert second.get_ydata().tolist() == [1, 1, 1]


def test_names_stay_text_in_latex_and_in_figures():
    names = ["_a&b $\\bad$", "[50%] <x>"]
    campaign = campaign_of({names[0]: [100] * 12, names[1]: range(88, 100)})
    lines = takt.to_latex(campaign.wilcoxon()[["config", "against", "difference_pct", "p_holm"]]).splitlines()
    assert lines[2] == r"config & against & difference (\%) & p (Holm) \\"
    assert lines[4] == (r"{[}50\%] \textless{}x\textgreater{} & \_a\&b \$\textbackslash bad\$ & $-$6.50 & $<0.001$ \\")
    figure = campaign.plot_profile()
    figure.savefig("profile.png")
    assert [text.get_text().replace("\\$", "$") for text in figure.axes[0].get_legend().get_texts()] == names

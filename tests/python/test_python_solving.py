"""takt.solve and takt.check, against the command line."""

import html
import os
import pickle
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
from conftest import EXAMPLES, command_line, document

import takt
from takt.stop import Iterations, NoImprovement, Schedules, Seconds, Target

STATION = EXAMPLES / "fuselage-station"
INSTANCES = ["fuselage-station", "door-shop", "named-crew", "trailer", "engine-line", "gearbox-line", "kettle-line.csv"]
# No test waits for it.
LONG = Seconds(500)


def but_for_the_run(found):
    return {name: member for name, member in found.items() if name != "run"}


@pytest.mark.parametrize("example", INSTANCES)
@pytest.mark.parametrize(("rule", "option"), [(Iterations, "--iterations"), (Schedules, "--schedules")])
def test_the_same_seed_and_count_give_the_files_of_the_command_line(example, rule, option):
    command_line("solve", EXAMPLES / example, option, 400, "--seed", 7, "--threads", 1, "--out", "theirs")
    result = takt.solve(takt.read(EXAMPLES / example), stop=rule(400), seed=7, threads=2)
    assert sorted(path.name for path in result.write("ours")) == sorted(os.listdir("theirs"))
    assert but_for_the_run(document("ours")) == but_for_the_run(document("theirs"))
    assert Path("ours/plan.csv").read_bytes() == Path("theirs/plan.csv").read_bytes()
    assert result.plan["task"].tolist() == pd.read_csv("theirs/plan.csv", dtype=str)["task"].tolist()
    for plan in (result, result.plan, "ours/plan.xlsx", "theirs"):
        verdict = takt.check(result.instance, plan)
        assert verdict.valid
        assert verdict.all_objectives == [own["objectives"] for own in result.document["solutions"]]


def test_a_config_is_a_preset_a_file_or_a_dict():
    def config_of(config, **options):
        return takt.solve(STATION, config=config, stop=Iterations(5), **options).run["config"]

    Path("mine.ini").write_text("[search]\nacceptance = late\n[operator.shift]\nweight = 2\n")
    from_file = config_of(Path("mine.ini"))
    assert (from_file["search.acceptance"], from_file["operator.shift.weight"]) == ("late", 2)
    assert config_of({"search.acceptance": "late", "operator.shift.weight": 2}) == from_file
    assert config_of({"search": {"acceptance": "late"}, "operator": {"shift": {"weight": 2}}}) == from_file
    assert config_of("serial")["search.operators"] == "none"
    assert config_of("serial", overrides={"search.operators": ["shift", "swap"]})["search.operators"] == "shift|swap"
    assert config_of({"search.population": True})["search.population"] == "on"
    with pytest.raises(takt.InputError, match="search.acceptance"):
        config_of({"search.acceptnce": "late"})


def test_the_first_rule_that_is_met_ends_the_search(hard):
    def stopped(rule):
        result = takt.solve(hard, stop=rule)
        assert result.has_plan
        assert not result.interrupted
        return result.run.get("stopped_by")

    assert stopped(LONG | Target(9999)) == "target 9999"
    assert stopped(NoImprovement(50) | LONG) == "no improvement in 50 moves"
    assert stopped(Schedules(10**12) | Seconds(0.5)) == "the time limit"
    assert stopped(LONG | Schedules(10**12) | Schedules(100)) is None


@pytest.mark.parametrize(
    "make", [lambda: Seconds(-1), lambda: Schedules(0), lambda: Iterations(1.5), lambda: Target(1) | Target(2)]
)
def test_a_bad_rule_is_refused_at_once(make):
    with pytest.raises(takt.InputError):
        make()


def test_the_callback_hears_of_each_new_best_on_the_callers_thread(hard):
    heard, threads = [], set()

    def listen(best):
        heard.append(best.objectives["makespan"])
        threads.add(threading.current_thread())

    result = takt.solve(hard, stop=Schedules(3000), callback=listen)
    assert threads == {threading.current_thread()}
    assert len(heard) > 1
    assert heard == sorted(set(heard), reverse=True)
    assert heard[-1] == result.objectives["makespan"] == result.trace["makespan"].iloc[-1]
    assert set(result.trace["makespan"]) <= set(heard)
    assert result.document["solutions"] == takt.solve(hard, stop=Schedules(3000)).document["solutions"]


def test_the_callback_ends_the_search_by_true_or_by_an_exception(hard):
    result = takt.solve(hard, stop=LONG, callback=lambda best: True)
    assert (result.run["stopped_by"], result.interrupted, result.has_plan) == ("the callback", False, True)
    with pytest.raises(ZeroDivisionError):
        takt.solve(hard, stop=LONG, callback=lambda best: 1 / 0)
    assert threading.active_count() == 1


def test_ctrl_c_from_another_thread_returns_the_best_so_far(hard):
    """That thread could not run if the search held the GIL."""
    has_plan = threading.Event()

    def press():
        has_plan.wait()
        time.sleep(0.2)
        os.kill(os.getpid(), signal.SIGINT)

    presser = threading.Thread(target=press)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    presser.start()
    with pytest.warns(takt.TaktWarning, match="interrupted"):
        result = takt.solve(hard, stop=LONG, callback=lambda best: has_plan.set())
    presser.join()
    signal.signal(signal.SIGINT, handler)
    assert result.interrupted
    assert takt.check(hard, result)
    assert not takt.solve(hard, stop=Schedules(50)).interrupted


def test_threads_can_share_an_instance(hard):
    instance = takt.read(hard)

    def plan(seed):
        return takt.solve(instance, stop=Schedules(500), seed=seed).document["solutions"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(plan, range(8))) == [plan(seed) for seed in range(8)]


def test_a_results_tables():
    result = takt.solve(EXAMPLES / "gearbox-line", stop=Iterations(500))
    assert result.is_front
    assert result.front.index.tolist() == result.plan["solution"].unique().tolist()
    assert len(result.front) > 1
    assert result.objectives in result.front.to_dict("records")
    assert result.trace["hypervolume"].iloc[-1] == pytest.approx(result.value)
    assert result.operators.set_index("operator")["calls"].to_dict() == {
        own["name"]: own["calls"] for own in result.run["operators"]
    }


def test_no_plan_is_a_result_with_reasons():
    result = takt.solve(takt.read(EXAMPLES / "wing-join.csv", cycle_time=10))
    assert (result.status, result.objectives, result.value) == ("infeasible", {}, None)
    assert result.reasons
    assert result.plan.empty and result.front.empty and result.trace.empty and result.operators.empty
    assert takt.check(result.instance, result).broken == ["there is no plan"]
    assert [path.name for path in result.write("out")] == ["result.json", "report.html"]


def test_a_notebook_gets_the_report_in_a_frame_of_its_own():
    result = takt.solve([{"task": '"><script>', "duration": 1, "crew": 1}], config={"instance.cycle_time": 1})
    shown = result._repr_html_()
    assert shown.count("<") == 2
    assert html.unescape(shown.split('srcdoc="')[1].split('"')[0]) == result.report()


@pytest.mark.parametrize("example", INSTANCES)
def test_a_result_can_go_to_another_process(example):
    result = takt.solve(EXAMPLES / example, stop=Iterations(200))
    copy = pickle.loads(pickle.dumps(result))
    assert copy.plan.equals(result.plan)
    assert copy.summary() == result.summary()


def test_an_edited_plan_is_judged_and_can_be_the_start():
    instance = takt.read(EXAMPLES / "wing-join.csv", cycle_time=40)
    plan = takt.solve(instance, stop=Iterations(500)).plan
    early = plan.copy()
    early.loc[early["task"] == "30", ["start", "end"]] = 0, 1.5
    verdict = takt.check(instance, early)
    assert not verdict
    assert any("30" in rule and "10" in rule for rule in verdict.broken)
    assert takt.solve(instance, start=plan, stop=Iterations(0)).objectives["cost"] == 8
    with pytest.raises(takt.InputError, match="row 2, column 'start'"):
        takt.check(instance, plan.assign(start="soon"))


def test_a_replan_has_the_command_lines_ways_to_recover_and_can_take_one():
    shop = EXAMPLES / "trailer"
    first = takt.solve(shop, stop=Iterations(500))
    first.write("first")
    now = "2027-03-02 08:45"
    options = ["--start", "first", f"--set=instance.status_date={now}", "--iterations", 500, "--out", "out"]
    command_line("solve", shop, *options, status=3)
    theirs = document("out")
    with pytest.warns(takt.TaktWarning, match="no progress is given"):
        late = takt.solve(shop, start=first, overrides={"instance.status_date": now}, stop=Iterations(500))
        taken = takt.solve(shop, start=late, way=1)
    late.write("out")
    assert document("out")["recovery"] == theirs["recovery"]
    assert taken.objectives["makespan"] == theirs["recovery"]["ways"][0]["plan"]["objectives"]["makespan"]


def test_writing_never_replaces_an_input(monkeypatch):
    Path("plan.csv").write_bytes((EXAMPLES / "wing-join.csv").read_bytes())
    result = takt.solve(takt.read("plan.csv", cycle_time=40), stop=Iterations(9))
    here = Path.cwd()
    monkeypatch.chdir("/")
    with pytest.raises(takt.InputError, match="this file is an input"):
        result.write(here)
    assert (here / "plan.csv").read_bytes() == (EXAMPLES / "wing-join.csv").read_bytes()

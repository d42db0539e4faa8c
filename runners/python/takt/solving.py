"""One search of one instance."""

from __future__ import annotations

import math
import queue
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from takt import _core
from takt.config import Config
from takt.instance import Instance, Source, prepare
from takt.notes import warn, warn_of
from takt.plans import Plan, plan_file
from takt.result import Result
from takt.stop import Rule, limits_of


@dataclass(frozen=True)
class Improvement:
    """A new best plan, or a new point of a front, with the work that it took."""

    seconds: float
    iterations: int
    schedules: int
    objectives: dict[str, float]
    """The pursued ones."""


class _Search:
    """Runs the native search on a thread of its own, so that the caller's can hear Ctrl-C and run the callback."""

    def __init__(self, run: _core.Run, callback: Callable[[Improvement], object] | None) -> None:
        self._run = run
        self._callback = callback
        self._news: queue.SimpleQueue[Improvement | None] = queue.SimpleQueue()
        self._go_on = threading.Semaphore(0)
        self._is_heard = callback is not None
        self._outcome: dict[str, Any] | BaseException | None = None

    def _tell(self, point: dict[str, Any]) -> None:
        # The search waits for the callback, so that one which stops it does so at the same plan in every run.
        if self._is_heard:
            self._news.put(Improvement(**point))
            self._go_on.acquire()

    def _work(self) -> None:
        try:
            self._outcome = self._run.search(self._tell if self._callback else None)
        except BaseException as error:
            self._outcome = error
        self._news.put(None)

    def _stop(self, reason: str = "") -> None:
        self._is_heard = False
        self._run.stop(reason)
        self._go_on.release()

    def _attend(self, deadline: float) -> None:
        """Returns when the search has ended, or has been told to."""
        while (left := deadline - time.monotonic()) > 0:
            try:
                # A signal that another thread has received does not wake this one.
                news = self._news.get(timeout=min(left, 0.1))
            except queue.Empty:
                continue
            if news is None:
                return
            answer = self._callback(news) if self._callback else None
            # NumPy's booleans count too, but not whatever else a lambda happens to return.
            if answer is True or (type(answer).__name__ in ("bool", "bool_") and answer):
                return self._stop("the callback")
            self._go_on.release()
        self._stop("the time limit")

    def document(self, deadline: float) -> dict[str, Any]:
        worker = threading.Thread(target=self._work, name="takt search")
        try:
            worker.start()
            self._attend(deadline)
        except KeyboardInterrupt:
            self._stop()
        except BaseException:
            self._stop()
            raise
        finally:
            if worker.ident is not None:
                worker.join()
        if not isinstance(self._outcome, dict):
            raise self._outcome or KeyboardInterrupt
        return self._outcome


def solve(
    instance: Instance | Source,
    *,
    stop: Rule | None = None,
    seed: int = 1,
    config: Config | None = None,
    overrides: Mapping[str, Any] | None = None,
    threads: int | None = None,
    starts: int | None = None,
    callback: Callable[[Improvement], object] | None = None,
    start: Plan | None = None,
    way: int | None = None,
    answers: float | None = None,
) -> Result:
    """Searches for a plan. With the same seed and count, it finds the plan that `takt solve` does.

    Other Python threads go on meanwhile. Ctrl-C ends the search, and returns the best so far with `interrupted` set.

    Args:
        instance: An instance, or anything that `read` takes.
        stop: A rule of `takt.stop`, or several with `|` between them. The default is 10 seconds.
        seed: The random seed.
        config: A preset's name, an INI file, or a dict such as `{"search.acceptance": "late"}`.
        overrides: Keys to set on top of the config, as `--set` does.
        threads: By default, every core.
        starts: The searches that run in parallel. By default one for each thread, or 2 under a count.
        callback: Is called on the caller's thread with each `Improvement`, while the search waits. If it returns True,
            the search ends. An exception ends it too, and is raised.
        start: A plan to start from or to replan, in any form that `check` takes.
        way: Takes the way to recover with this number from `start`, as it is.
        answers: The seconds for the planner's answers and the ways to recover, if not the usual ones; 0 for none.

    Raises:
        InputError: For a bad instance, config or option. To find no plan is no error; see `Result.status`.
    """
    began = time.monotonic()
    own, options, known = prepare(instance, config, overrides)
    limits = limits_of(stop)
    # The command line takes either the clock or a count, so beside a count the clock is kept here.
    cut_off = limits.pop("time-limit", math.inf) if stop and stop.is_counted else math.inf
    given = {**limits, "seed": seed, "threads": threads, "starts": starts, "way": way, "answers": answers}
    options |= {name: [str(value)] for name, value in given.items() if value is not None}
    file = None if start is None else plan_file(start)
    run = _core.Run(own._native, options, file)
    result = Result(_Search(run, callback).document(began + cut_off), own, options, file, run)
    warn_of(result.notes, known)
    if result.interrupted:
        warn("the search was interrupted, and this result is its best so far")
    return result

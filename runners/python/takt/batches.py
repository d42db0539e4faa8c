"""Running a campaign, and opening its folder."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from takt.config import Config, StrPath, as_ini, as_sets
from takt.notes import InputError, warn
from takt.program import PROGRAM, run_program
from takt.stop import Rule, limits_of

if TYPE_CHECKING:
    from takt.experiments import Campaign

BAD_INPUT = 2
# All went well; a result contradicts the reference values; a run failed; the batch was interrupted.
STATUSES_WITH_A_SUMMARY = (0, 1, BAD_INPUT, 130)


def _listed(paths: StrPath | Sequence[StrPath]) -> list[str]:
    items = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    for item in items:
        if not isinstance(item, str | os.PathLike):
            raise TypeError(f"a batch takes paths and names here, and not {item!r}; Instance.write makes a file")
    return [os.fspath(item) for item in items]


def _config_arguments(configs: StrPath | Sequence[StrPath] | Mapping[str, Config], scratch: Path) -> list[str]:
    """A dict becomes an INI file in `scratch`. A batch knows a config by its content, so that may be anywhere."""
    if not isinstance(configs, Mapping):
        return _listed(configs)
    arguments = []
    for name, config in configs.items():
        if not name or name.startswith(".") or not set(name).isdisjoint("/="):
            raise InputError(f"{name!r} cannot name a config: it must be a folder's name, and have no =")
        if isinstance(config, Mapping):
            file = scratch / f"{name}.ini"
            file.write_text(as_ini(config), encoding="utf-8")
            arguments.append(f"{name}={file}")
        else:
            arguments.append(f"{name}={_listed(config)[0]}")
    return arguments


def batch(
    instances: StrPath | Sequence[StrPath],
    out: StrPath,
    *,
    configs: StrPath | Sequence[StrPath] | Mapping[str, Config] = (),
    stop: Rule | None = None,
    seeds: int = 1,
    seed: int = 1,
    overrides: Mapping[str, Any] | None = None,
    ablate: bool | str | Sequence[str] = False,
    bounds: StrPath | None = None,
    settings: StrPath | None = None,
    jobs: int | None = None,
    threads: int | None = None,
    starts: int | None = None,
    shard: tuple[int, int] | None = None,
    rerun_other_builds: bool = False,
    quiet: bool = False,
    program: StrPath = PROGRAM,
) -> Campaign:
    """Solves every instance with every config and seed, by `takt batch`. The same call resumes the campaign.

    Ctrl-C ends it with the runs that are finished. Those that are not, and those that failed, give a warning.

    Args:
        instances: Instance files, or folders to search for them.
        out: The campaign's folder.
        configs: Presets and INI files, which go by their own names. Or a dict from a name to a config in any form that
            `solve` takes. The others are compared with the first.
        stop: The rule for each run, which may have `Seconds` or a count, but not both. The default is 10 seconds.
        seeds, seed: How many seeds, and the first.
        overrides: Keys to set on top of every config.
        ablate: True to run the first config also without each of its operators and roles. Or the groups to leave out in
            turn, such as `["shift", "shift+swap", "destroys"]`.
        bounds, settings: The tables of reference values and of each instance's own settings, if they are not beside the
            instances.
        jobs: The runs at a time. By default they fill the cores.
        threads, starts: Those of one run, which by default has one thread.
        shard: (I, N) does only every Nth run.
        rerun_other_builds: Repeats the runs that another build of the program has finished.
        quiet: Shows no progress.
        program: Your own build of takt, with the operators or problems that you have added in C++.

    Raises:
        InputError: If the campaign cannot begin.
    """
    limits = limits_of(stop)
    if stop and stop.is_counted and "time-limit" in limits:
        raise InputError(f"{stop}: a batch takes either the seconds or a count, so that its runs are comparable")
    values = {**limits, "out": out, "seeds": seeds, "seed": seed, "bounds": bounds, "settings": settings, "jobs": jobs}
    values |= {"threads": threads, "starts": starts, "shard": shard and f"{shard[0]}/{shard[1]}"}
    switches = {"ablate": ablate is True, "rerun-other-builds": rerun_other_builds, "quiet": quiet}
    with tempfile.TemporaryDirectory() as scratch:
        options = [(name, value) for name, value in values.items() if value is not None]
        options += [("config", config) for config in _config_arguments(configs, Path(scratch))]
        options += [("set", setting) for setting in as_sets(overrides)]
        options += [("without", group) for group in ([] if isinstance(ablate, bool) else _listed(ablate))]
        words = [f"--{name}={os.fspath(value) if isinstance(value, os.PathLike) else value}" for name, value in options]
        words += [f"--{name}" for name, is_on in switches.items() if is_on]
        status, errors, warnings = run_program([os.fspath(program), "batch", *words, "--", *_listed(instances)])
        errors = [error.replace(scratch + "/", "the config ") for error in errors]
    if status == BAD_INPUT and errors:
        raise InputError(errors, warnings)
    if status not in STATUSES_WITH_A_SUMMARY:
        raise RuntimeError("\n".join([f"{program} ended with the status {status}; the same call resumes", *errors]))
    return _load(out, False, warnings)


def _load(folder: StrPath, everything: bool, warnings: list[str]) -> Campaign:
    from takt.experiments.batch_folder import read_batch

    campaign, own = read_batch(Path(folder), everything)
    for warning in warnings + own:
        warn(warning, depth=1)
    return campaign


def load(folder: StrPath, *, everything: bool = False) -> Campaign:
    """Opens the folder of a batch, whichever version of takt has written it, and also while the batch runs.

    Args:
        folder: What `--out` was.
        everything: A folder also keeps the results of earlier commands, such as those of a config that was dropped.
            They are left out with a warning, unless this is true.

    Raises:
        InputError: If it is not the folder of a batch.
    """
    return _load(folder, everything, [])

"""A config as Python gives it, turned into the command line's `--config` and `--set`."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

from takt.frames import to_text
from takt.notes import InputError

StrPath: TypeAlias = str | os.PathLike[str]
# A preset's name, an INI file, or keys with their values.
Config: TypeAlias = StrPath | Mapping[str, Any]
Options: TypeAlias = dict[str, list[str]]


def flatten(values: Mapping[str, Any], section: str = "") -> dict[str, str]:
    """Makes {"search.acceptance": "late"} of {"search": {"acceptance": "late"}}, and leaves that as it is."""
    flat: dict[str, str] = {}
    for name, value in values.items():
        key = f"{section}{name}"
        if isinstance(value, Mapping):
            flat |= flatten(value, key + ".")
        elif isinstance(value, bool) and not key.startswith("instance."):
            flat[key] = "on" if value else "off"
        else:
            try:
                flat[key] = to_text(value)
            except TypeError as error:
                raise InputError(f"{key}: {error}") from None
    return flat


def as_sets(values: Mapping[str, Any] | None) -> list[str]:
    return [f"{key}={value}" for key, value in flatten(values or {}).items()]


def as_ini(values: Mapping[str, Any]) -> str:
    """The text of an INI file with these keys."""
    lines = []
    for key, value in flatten(values).items():
        section, _, name = key.rpartition(".")
        if not section or not set(key + value).isdisjoint(";#\r\n"):
            raise InputError(f"{key}: an INI file needs a key as SECTION.KEY, and a value without ; or # on one line")
        lines.append(f"[{section}]\n{name} = {value}\n")
    return "".join(lines)


def config_options(settings: list[str], config: Config | None, overrides: Mapping[str, Any] | None) -> Options:
    """`settings` are the instance's own arguments of `--set`. A dict overrules them, as it comes later."""
    if config is None or isinstance(config, Mapping):
        return {"set": settings + as_sets(config) + as_sets(overrides)}
    return {"config": [os.fspath(config)], "set": settings + as_sets(overrides)}

"""A command's result."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from . import _frames


class Result:
    """What a command found. It prints as on the command line, and has each field of its JSON as an attribute.

    Lists of records are data frames. `dir` lists the fields.
    """

    def __init__(self, fields: Mapping[str, Any], text: str = "") -> None:
        self._fields = {name: _value(name, value) for name, value in fields.items()}
        self._text = text

    def __getattr__(self, name: str) -> Any:
        fields = self.__dict__.get("_fields", {})
        if name in fields:
            return fields[name]
        raise AttributeError(f"This result has no '{name}'. It has {', '.join(fields)}.")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __repr__(self) -> str:
        return self._text.rstrip("\n") or "\n".join(f"{name}: {_brief(value)}" for name, value in self._fields.items())


# These are keyed by the user's names, or are meant for ** in a call.
_DICTIONARIES = {"anchors", "flags", "remedies", "settings", "truth"}


def _value(name: str, value: Any) -> Any:
    if not isinstance(value, dict) or name in _DICTIONARIES:
        return value
    return _frames.read(value["$table"]) if "$table" in value else Result(value)


def _brief(value: Any) -> str:
    if isinstance(value, pd.DataFrame):
        return f"a data frame of {len(value)} rows"
    return ", ".join(value._fields) if isinstance(value, Result) else repr(value)

"""Data frames on their way to the engine and back."""

import datetime
import json
import math
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

_WINNERS = re.compile("win|won|chosen|better|prefer", re.IGNORECASE)
_LOSERS = re.compile("loser|lost|losing|reject|worse", re.IGNORECASE)
_JUDGES = re.compile("judge|rater|voter|subject|respondent|participant", re.IGNORECASE)
_TYPES = {"number": "float64", "integer": "int64", "logical": "bool"}


def write(frame: pd.DataFrame, file: Path) -> None:
    """Writes a line of JSON for each row, so that a message's line is the row and no text is taken for a number."""
    if frame.empty:
        raise InputError("The data frame is empty. It needs a row for each comparison, object or judge.")
    if _is_matrix(frame):
        frame = _square(frame).reset_index(names="object")
    elif any(frame.index.names) and not any(name in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    names = [json.dumps(str(name)) for name in frame.columns]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f"The data frame has two columns called {twice}. Rename or drop one.")
    columns = [_cells(name, frame.iloc[:, place]) for place, name in enumerate(names)]
    with file.open("w", encoding="utf-8") as out:
        out.writelines("{" + ",".join(row) + "}\n" for row in zip(*columns, strict=True))


def _is_matrix(frame: pd.DataFrame) -> bool:
    """Whether it holds numbers under the same labels on both axes, as a crosstab of winners and losers does."""
    labelled = len(frame.index) == len(frame.columns) or frame.columns.name is not None
    return (
        labelled
        and all(map(pd.api.types.is_numeric_dtype, frame.dtypes))
        and 2 * sum(label in frame.index for label in frame.columns) >= min(frame.shape)
        and not isinstance(frame.index, pd.MultiIndex)
        and not _JUDGES.search(str(frame.index.name))
    )


def _square(wins: pd.DataFrame) -> pd.DataFrame:
    """Returns a row and a column for each object, with the winners in the rows."""
    if _LOSERS.search(str(wins.index.name)) or _WINNERS.search(str(wins.columns.name)):
        wins = wins.T
    labels = list(dict.fromkeys([*wins.index, *wins.columns]))
    # Margins meet in the grand total, where an object has no wins over itself.
    has_total = wins.index[-1] == wins.columns[-1] and wins.iloc[-1:, -1].sum() > 0
    if has_total and wins.iloc[-1].equals(wins.iloc[:-1].sum()):
        labels.remove(wins.index[-1])
    square = wins.reindex(index=labels, columns=labels).fillna(0)
    return square.set_axis([str(plain(label)) for label in labels], axis="columns")


def _cells(name: str, column: "pd.Series[Any]") -> list[str]:
    try:
        codes, values = pd.factorize(column)
    except TypeError:  # lists and dictionaries, which the engine reads as nested JSON
        return [f"{name}:{json.dumps(plain(value))}" for value in column]
    if column.dtype == object and any(isinstance(value, bool) for value in values):
        # factorize takes True for 1
        return [f"{name}:{json.dumps(plain(value))}" for value in column]
    if str(column.dtype).lower().startswith("float32"):
        values = pd.Index([plain(np.float32(value)) for value in values], dtype=object)
    spelled = [f"{name}:{json.dumps(plain(value))}" for value in values] + [f"{name}:null"]
    return [spelled[code] for code in codes.tolist()]


def plain(value: Any) -> Any:
    """Returns a value as JSON has it. An id that a missing neighbour has turned into 7.0 is 7 again."""
    if isinstance(value, dict):
        return {str(plain(key)): plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple | set | range | np.ndarray | pd.Series | pd.Index):
        return [plain(each) for each in value]
    if pd.isna(value):
        return None
    if isinstance(value, pd.Period):
        value = value.start_time
    if isinstance(value, np.datetime64 | datetime.datetime):
        moment = pd.Timestamp(value).tz_localize(None)  # the day is that of the place
        return (moment.date() if moment == moment.normalize() else moment).isoformat()
    if isinstance(value, np.floating):
        value = float(str(value))  # single precision keeps its short spelling
    elif isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return int(value) if value.is_integer() else value if math.isfinite(value) else str(value)
    return value if isinstance(value, bool | int) else str(value)


def numbered_factors(frame: pd.DataFrame) -> list[str]:
    """Returns the categorical columns whose levels the engine will take for numbers."""
    return [
        str(name)
        for name, kind in frame.dtypes.items()
        if isinstance(kind, pd.CategoricalDtype)
        and len(kind.categories) > 2
        and pd.to_numeric(pd.Series(kind.categories, dtype=str), errors="coerce").notna().all()
    ]


def read(columns: list[dict[str, Any]]) -> pd.DataFrame:
    """Makes a data frame of the engine's typed columns."""
    return pd.DataFrame({column["name"]: _series(column["type"], column["values"]) for column in columns})


def _series(kind: str, values: list[Any]) -> "pd.Series[Any]":
    if kind == "date":
        return pd.Series(np.array(values, dtype="datetime64[s]"))
    if kind in ("integer", "logical") and None in values:
        return pd.Series(values, dtype="Int64" if kind == "integer" else "boolean")
    return pd.Series(values, dtype=_TYPES.get(kind))

"""Data frames on their way to the engine and back."""

import datetime
import json
import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

_TYPES = {"number": "float64", "integer": "int64", "logical": "bool"}


def write(frame: pd.DataFrame, file: Path) -> None:
    """Writes a line of JSON for each row, so that a message's line is the row and no text is taken for a number."""
    if frame.empty:
        raise InputError("The data frame is empty. It needs a row for each comparison, object or judge.")
    if any(frame.index.names) and not any(name in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    names = [json.dumps(str(name)) for name in frame.columns]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f"The data frame has two columns called {twice}. Rename or drop one.")
    columns = [_cells(name, frame.iloc[:, place]) for place, name in enumerate(names)]
    with file.open("w", encoding="utf-8") as out:
        out.writelines("{" + ",".join(row) + "}\n" for row in zip(*columns, strict=True))


def as_pivoted(frame: pd.DataFrame) -> pd.DataFrame:
    """Returns a pivot with one level of columns, and with the labels that reset_index() took from its index."""
    if frame.columns.nlevels == 2 and frame.columns.get_level_values(0).nunique() == 1:
        frame = frame.droplevel(0, axis="columns")
    if frame.columns.name is not None and frame.index.nlevels == 2 and set(frame.index.names) <= set(frame.columns):
        # Verdicts that are spelled as the sides' own headers, as in crosstab([model_a, model_b], winner).
        if frame.index[-1] == ("All", ""):
            frame = frame.iloc[:-1].drop(columns="All", errors="ignore")
        return frame.melt(ignore_index=False, value_name="count").dropna().reset_index()
    if frame.columns.name is None or frame.index.names != [None] or frame.empty or not frame.columns.is_unique:
        return frame
    first = frame.columns[0]
    if not isinstance(first, str):
        return frame
    beside_numbers = [kind.kind in "iuf" for kind in frame.dtypes] == [False] + [True] * (frame.shape[1] - 1)
    return frame.set_index(first) if beside_numbers or frame[first].isin(frame.columns).any() else frame


def is_table(frame: pd.DataFrame) -> bool:
    """Whether it holds numbers with labels on both axes, as a crosstab does."""
    if frame.empty or frame.index.nlevels > 1 or frame.columns.nlevels > 1 or not frame.index.is_unique:
        return False
    if not all(kind.kind in "iuf" for kind in frame.dtypes) or np.isinf(frame.astype("float64")).any(axis=None):
        return False
    if frame.index.name is None and frame.index.dtype.kind in "iu":  # these may only number the rows
        return set(frame.index) == set(frame.columns)
    return frame.columns.name is not None or bool(frame.columns.isin(frame.index).any())


def write_table(table: pd.DataFrame, file: Path) -> None:
    """Writes its axes and cells, from which the engine tells what it holds."""
    rows, columns = (
        {"name": "" if axis.name is None else str(axis.name), "labels": [str(plain(label)) for label in axis]}
        for axis in table.axes
    )
    cells = table.astype("float64").to_numpy()
    file.write_text(json.dumps({"rows": rows, "columns": columns, "cells": plain(cells)}), encoding="utf-8")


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

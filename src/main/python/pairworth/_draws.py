"""Draws as arrays, as a data frame and for ArviZ."""

import csv
import itertools
import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._call import Reply

_INDEXED = re.compile(r"([^\[]+)\[(.*)\]", re.DOTALL)


@dataclass
class Draws:
    """Values by chain, draw and name."""

    names: list[str]
    values: npt.NDArray[np.float64]

    @staticmethod
    def of(reply: Reply) -> "Draws":
        shape = reply.result
        values = np.fromfile(reply.scratch / "draws.bin", dtype="<f4").astype(np.float64)
        return Draws(shape["names"], values.reshape(shape["chains"], shape["draws"], len(shape["names"])))

    def frame(self) -> pd.DataFrame:
        chains, length, count = self.values.shape
        index = pd.MultiIndex.from_product([range(chains), range(length)], names=["chain", "draw"])
        return pd.DataFrame(self.values.reshape(-1, count), index=index, columns=self.names)

    def variables(self, objects: Collection[str]) -> tuple[dict[str, Any], dict[str, list[str]], dict[str, list[str]]]:
        """Gathers `worth[a]` and `worth[b]` into one array. Returns the arrays, their dimensions and coordinates."""
        families: dict[str, dict[str | None, int]] = {}
        for place, name in enumerate(self.names):
            match = _INDEXED.fullmatch(name)
            families.setdefault(match[1] if match else name, {})[match[2] if match else None] = place
        arrays, dims = {}, {}
        coords: dict[str, list[str]] = {}
        for family, places in families.items():
            if None in places:
                arrays[family] = self.values[:, :, places.pop(None)]
                family += "_by_level"
            if places:
                labels = [str(label) for label in places]
                axes = _axes(labels, objects)
                dims[family] = [_dimension(family, axis, objects, coords) for axis in axes]
                arrays[family] = self.values[:, :, list(places.values())].reshape(
                    *self.values.shape[:2], *map(len, axes)
                )
        return arrays, dims, coords


def _axes(labels: list[str], objects: Collection[str]) -> list[list[str]]:
    """Two axes if the labels are a whole grid of pairs such as `coding,model a`, and otherwise one."""
    if not all(label in objects for label in labels):
        pairs = [_split(label, objects) for label in labels]
        rows, columns = (list(dict.fromkeys(part)) for part in zip(*pairs, strict=True))
        if min(len(rows), len(columns)) > 1 and pairs == list(itertools.product(rows, columns)):
            return [rows, columns]
    return [labels]


def _split(label: str, objects: Collection[str]) -> tuple[str, str]:
    """Names may hold commas, so unless they are in quotes the cut is made beside an object's name."""
    if '"' in label and len(quoted := next(csv.reader([label]))) == 2:
        return quoted[0], quoted[1]
    cuts = [(label[:place], label[place + 1 :]) for place, letter in enumerate(label) if letter == ","]
    named = (cut for cut in cuts if cut[1] in objects or cut[0] in objects)
    return next(named, cuts[0] if cuts else (label, ""))


def _dimension(family: str, axis: list[str], objects: Collection[str], coords: dict[str, list[str]]) -> str:
    """Returns the name of an axis, and adds its coordinates."""
    of_objects = len(axis) == len(objects) and all(label in objects for label in axis)
    name = "object" if of_objects else family.split(".")[0] + "_level"
    if coords.get(name, axis) != axis:
        name = family.replace(".", "_") + "_level"
    while coords.setdefault(name, axis) != axis:
        name += "_"
    return name

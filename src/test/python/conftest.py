from pathlib import Path

import pandas as pd
import pytest

import pairworth

ROOT = Path(__file__).parents[3]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def data():
    return lambda name: pd.read_csv(ROOT / "data" / f"{name}.csv")


@pytest.fixture(scope="session")
def games(data):
    return data("hockey")


@pytest.fixture(scope="session")
def hockey(games):
    return pairworth.fit(games, model="tournament")

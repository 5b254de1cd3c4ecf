"""The manual's Python runs, and prints what it shows."""

import json
import re

import matplotlib
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::pairworth.PairworthWarning")

NUMBER = r"\d+(?:\.\d+)?"


def blocks(language, page):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


def test_the_guide_and_the_readme(root, tmp_path, monkeypatch, capsys):
    (tmp_path / "data").symlink_to(root / "data")
    monkeypatch.chdir(tmp_path)
    guide = root / "docs/guides/python.md"
    for page in (root / "README.md", guide):
        assert blocks("python", page)
        exec("\n".join(blocks("python", page)), {})
    printed = {re.sub(NUMBER, "#", line): line for line in capsys.readouterr().out.splitlines()}
    assert len(blocks("text", guide)) == 2
    for shown in blocks("text", guide):
        found = printed[re.sub(NUMBER, "#", shown.strip())]
        expected = [float(number) for number in re.findall(NUMBER, shown)]
        assert [float(number) for number in re.findall(NUMBER, found)] == pytest.approx(expected, abs=0.015)


def test_the_notebook(root, monkeypatch):
    matplotlib.use("agg")
    monkeypatch.chdir(root / "notebooks")
    cells = [cell for cell in json.loads((root / "notebooks/votes.ipynb").read_text())["cells"] if "outputs" in cell]
    assert all(cell["execution_count"] for cell in cells)
    names = {}
    exec("\n".join("".join(cell["source"]) for cell in cells), names)
    assert dict(names["decision"]["use"][["coding", "writing", "legal"]]) == {
        "coding": "cedar",
        "writing": "birch",
        "legal": "birch",
    }

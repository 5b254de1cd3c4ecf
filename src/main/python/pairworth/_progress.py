"""The progress bar."""

import sys
from collections.abc import Iterator
from typing import Any

from tqdm import tqdm

_SECONDS_WITHOUT_BAR = 1
_LAYOUT = "{desc} {percentage:3.0f}%|{bar:30}| {n:,} of {total:,} [{elapsed}]"


class _Cell:
    """A line of a notebook that is drawn over, where a stream would keep every state of the bar."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self.shown: Any = None

    def write(self, text: str) -> None:
        line = {"text/plain": text.strip()} if text.strip() else {}
        if self.shown is not None:
            self.shown.update(line, raw=True)
        elif line:
            self.shown = sys.modules["IPython.display"].display(line, raw=True, display_id=True)


def follow(events: Iterator[dict[str, Any]]) -> None:
    """Shows the engine's progress in a terminal or a notebook, unless TQDM_DISABLE is set."""
    if "ipykernel" in sys.modules and "IPython.display" in sys.modules:
        place: dict[str, Any] = {"file": _Cell()}
    else:
        place = {} if sys.stderr is not None and sys.stderr.isatty() else {"disable": True}
    with tqdm(total=1, delay=_SECONDS_WITHOUT_BAR, leave=False, bar_format=_LAYOUT, miniters=0, **place) as bar:
        for event in events:
            if event["event"] == "progress":
                bar.set_description_str(event["stage"], refresh=False)
                bar.total, bar.n = event["total"], event["done"]
                bar.update(0)
            elif not bar.disable:
                bar.write(event["text"], file=sys.stderr)

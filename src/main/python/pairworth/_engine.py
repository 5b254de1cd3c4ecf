"""The one Java process behind the package."""

import atexit
import contextlib
import json
import os
import subprocess
import threading
from collections.abc import Iterator, Mapping
from typing import Any

from . import _java, _progress
from ._errors import PairworthError


class _Engine:
    """A Java process, which takes requests on its standard input and tells of its progress on its output."""

    def __init__(self) -> None:
        self.folder = os.getcwd()
        self.process = subprocess.Popen(
            [*_java.command(), "-cp", str(_java.JAR), "dev.pairworth.bridge.Bridge", "python", str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=_java.environment(),
            bufsize=0,  # a buffer's lock could be held at a fork
            start_new_session=True,  # Ctrl-C at an idle prompt must not reach it
        )
        assert self.process.stdin and self.process.stdout
        self.requests = self.process.stdin
        self.events = self.process.stdout

    def is_usable(self) -> bool:
        return self.process.poll() is None and self.folder == os.getcwd()

    def ask(self, request: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
        """Yields the events until the reply has been written."""
        unsent = (json.dumps(request) + "\n").encode()
        with contextlib.suppress(OSError):  # if Java has ended, its output says why
            while unsent:
                unsent = unsent[self.requests.write(unsent) :]
        said = []
        for line in self.events:
            if not line.startswith(b"{"):
                said.append(line.decode(errors="replace").strip())
            elif (event := json.loads(line))["event"] == "done":
                return
            else:
                yield event
        cause = " ".join(said[-5:]) or "It may have run out of memory."
        raise PairworthError(
            f"Java ended before it had finished, with status {self.process.wait()}. {cause}"
            " The next call starts it again."
        )

    def disconnect(self) -> None:
        self.requests.close()
        self.events.close()


_engine: _Engine | None = None
_lock = threading.RLock()


def run(request: Mapping[str, Any]) -> None:
    """Has a request carried out. An interrupt ends Java, so that no work goes on unseen."""
    global _engine
    with _lock:
        if _engine is None or not _engine.is_usable():
            shutdown()
            _engine = _Engine()
        try:
            _progress.follow(_engine.ask(request))
        except BaseException:
            shutdown()
            raise


def shutdown() -> None:
    """Ends Java, and frees its memory. Fits stay usable, and the next call starts it again."""
    global _engine
    engine, _engine = _engine, None
    if engine is not None:
        engine.process.kill()
        engine.process.wait()
        engine.disconnect()


def _leave_to_parent() -> None:
    global _engine, _lock
    _lock = threading.RLock()
    if _engine is not None:
        _engine.disconnect()
        _engine.process.returncode = 0  # it is no child of this process
        _engine = None


atexit.register(shutdown)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)

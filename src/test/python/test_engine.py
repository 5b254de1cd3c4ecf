"""The life of the Java process."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import pairworth
from pairworth import _engine

ENDLESS = {"model": "tournament", "warmup": 2_000_000}


def java():
    pairworth.model()
    return _engine._engine.process


def has_ended(pid):
    """A generous wait, for what takes a moment."""
    for _ in range(600):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
        if not state.strip() or state.startswith("Z"):
            return True
        time.sleep(0.1)
    return False


def test_one_process_serves_all_calls_and_threads(hockey):
    first = java().pid
    names = list(hockey.ranking["object"][1:9])
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda name: hockey.predict(name, "Miami")["first"][0], names)) == names
    assert java().pid == first


def test_it_starts_again_when_it_has_died(hockey):
    process = java()
    process.kill()
    process.wait()
    assert len(hockey.predict("Denver", "Miami")) == 1


def test_dying_at_work_is_an_error(games):
    threading.Timer(1, java().kill).start()
    with pytest.raises(pairworth.PairworthError, match="Java ended"):
        pairworth.fit(games, **ENDLESS)
    assert pairworth.model()


def test_an_interrupt_ends_the_work_and_its_bar(games, hockey, monkeypatch, capsys):
    busy = java().pid
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job ignores the signal
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    threading.Timer(8, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        pairworth.fit(games, **ENDLESS)
    assert "warm-up" in capsys.readouterr().err
    assert has_ended(busy)
    assert len(hockey.predict("Denver", "Miami")) == 1


def fit_in_worker(games):
    return java().pid, pairworth.fit(games, model="thurstone", method="firth")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_worker_has_its_own(games):
    mine = java().pid
    with multiprocessing.get_context("fork").Pool(1) as pool:
        theirs, fit = pool.apply(fit_in_worker, (games,))
    assert theirs != mine == java().pid
    assert has_ended(theirs)
    assert len(fit.predict("Denver", "Miami")) == 1


def test_it_ends_with_a_parent_that_is_killed(root):
    script = f"""
import os, threading, pairworth
pairworth.model()
print(pairworth._engine._engine.process.pid, flush=True)
threading.Timer(1, os.kill, (os.getpid(), 9)).start()
pairworth.fit({str(root / "data/hockey.csv")!r}, **{ENDLESS})
"""
    assert has_ended(int(subprocess.run([sys.executable, "-c", script], capture_output=True).stdout))


def test_a_path_is_from_the_present_directory(hockey, tmp_path, monkeypatch):
    java()
    monkeypatch.chdir(tmp_path)
    hockey.save("here")
    assert (tmp_path / "here/fit.json").exists()


@pytest.mark.parametrize(("version", "words"), [(None, "there is none in JAVA_HOME"), ("1.8.0_402", "is Java 8;")])
def test_a_missing_or_old_java_gets_a_sentence(version, words, tmp_path, monkeypatch):
    if version:
        fake = Path(tmp_path, "bin", "java")
        fake.parent.mkdir()
        fake.write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\"' >&2\n")
        fake.chmod(0o755)
    pairworth.shutdown()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(pairworth.PairworthError, match=f"needs Java 17 or later.*{words}"):
        pairworth.model()


def test_options_that_java_refuses_are_told(monkeypatch):
    pairworth.shutdown()
    monkeypatch.setenv("PAIRWORTH_JAVA_OPTS", "-Xmx8gb")
    with pytest.raises(pairworth.PairworthError, match="-Xmx8gb"):
        pairworth.model()

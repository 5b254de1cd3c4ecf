"""Finds Java, and the jar that it runs."""

import locale
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from ._errors import PairworthError

JAR = Path(__file__).with_name("pairworth.jar")

_OLDEST = 17
_TUNING = ["-XX:+UseSerialGC", "-XX:MaxRAMPercentage=70", "-XX:-UsePerfData", "-Xlog:disable"]


def command() -> list[str]:
    """Returns Java's path and its options."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    version = _version(java) if java else None
    if java is None or version is None or version < _OLDEST:
        where = f"in JAVA_HOME ({home})" if home else "on the PATH"
        found = f"there is none {where}" if version is None else f"the one {where} is Java {version}"
        raise PairworthError(
            f"Pairworth needs Java {_OLDEST} or later, and {found}; install one, such as Temurin or conda's openjdk"
            + (", and point JAVA_HOME to it." if home else ".")
        )
    return [java, *_TUNING, *shlex.split(os.environ.get("PAIRWORTH_JAVA_OPTS", ""), posix=os.name == "posix")]


def environment() -> dict[str, str]:
    """In the C locale, Java cannot open a file whose name has letters beyond ASCII."""
    is_plain = os.name == "posix" and locale.setlocale(locale.LC_CTYPE) in ("C", "POSIX")
    return {**os.environ, "LC_ALL": "C.UTF-8"} if is_plain else dict(os.environ)


def _version(java: str) -> int | None:
    """Returns None for a program that is no Java, such as the stand-in of macOS."""
    answer = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace", check=False)
    match = re.search(r'version "(?:1\.)?(\d+)', answer.stderr)
    return int(match[1]) if match else None

"""The `pairworth` command."""

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import PairworthError


def main() -> None:
    """Hands the arguments to the jar."""
    try:
        java = _java.command()
    except PairworthError as error:
        sys.exit(f"error: {error}")
    terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    words = [*java, f"-Dpairworth.terminal={terminal}", "-jar", str(_java.JAR), *sys.argv[1:]]
    if os.name == "posix":
        os.execve(words[0], words, _java.environment())
    # Windows has no exec. Ctrl-C is for Java, which then finishes with what it has.
    with subprocess.Popen(words) as process:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(process.returncode)


if __name__ == "__main__":
    main()

"""Gives each function the help of its command's flags, which the build takes from the command line."""

import inspect
import json
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

_HELP = json.loads(Path(__file__).with_name("commands.json").read_text(encoding="utf-8"))
VERSION: str = _HELP["version"]

_Function = TypeVar("_Function", bound=Callable[..., Any])


def with_flags_of(command: str) -> Callable[[_Function], _Function]:
    """Adds the flags to a function's text, and to the signature from which editors complete them."""

    def describe(function: _Function) -> _Function:
        options = _HELP["commands"][command]["options"]
        lines = [inspect.cleandoc(function.__doc__ or ""), "", "Keyword arguments", "-----------------"]
        for option in options:
            lines.append(f"{option['name']} : {option['label']}")
            lines.append(textwrap.indent(textwrap.fill(option["help"], 96), "    "))
        function.__doc__ = "\n".join(lines)
        signature = inspect.signature(function)
        own = [each for each in signature.parameters.values() if each.kind != each.VAR_KEYWORD]
        flags = [inspect.Parameter(option["name"], inspect.Parameter.KEYWORD_ONLY, default=None) for option in options]
        function.__dict__["__signature__"] = signature.replace(parameters=own + flags)
        return function

    return describe

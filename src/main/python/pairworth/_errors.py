"""What can go wrong."""

from collections.abc import Mapping, Sequence
from typing import Any


class PairworthError(Exception):
    """The work could not be done."""


class InputError(PairworthError, ValueError):
    """The data, the model or an argument cannot be used. The message says what would do.

    `remedies` has the arguments that it recommends, of which some may be alternatives. Where data could not be read,
    `readings` has the sets of arguments that would work, the likeliest first.
    """

    def __init__(
        self, message: str, remedies: Mapping[str, Any] | None = None, readings: Sequence[Mapping[str, Any]] = ()
    ) -> None:
        super().__init__(message)
        self.remedies = dict(remedies or {})
        self.readings = [dict(reading) for reading in readings]


class PairworthWarning(UserWarning):
    """A reason to be careful with a result."""

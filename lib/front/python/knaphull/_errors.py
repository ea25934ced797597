"""The exceptions of the package."""


class Error(Exception):
    """The base of the package's exceptions."""


class InputError(Error, ValueError):
    """The input is malformed or unsupported. The message names the place and the cause."""


class IoError(Error, OSError):
    """A file could not be read or written."""


class LimitReached(Error, TimeoutError):
    """The time limit passed before the answer was complete."""


class CheckFailed(Error):
    """The verifier or the cross-check refused an answer or a certificate."""

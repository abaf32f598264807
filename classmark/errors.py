"""The exceptions that Classmark raises. The command line and the server both render them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike


class ClassmarkError(Exception):
    """The base of every error. `exit_code` is what the command line exits with."""

    exit_code = 1


class NoAnswerError(ClassmarkError):
    """The question is well formed, and the data or the rules give no answer."""


class UsageError(ClassmarkError):
    """The request itself is wrong: an unknown scheme, format, query or parameter."""

    exit_code = 2


class NotationError(UsageError):
    """A notation is not well formed. `position` counts characters from 1."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


class InputError(ClassmarkError):
    """A file cannot be read. The message names the file, the line where known, and the cause."""

    exit_code = 2

    def __init__(self, file: str | PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(file, cause, line)
        self.file, self.cause, self.line = str(file), cause, line

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{place}: {self.cause}"


class NoConceptError(InputError):
    """An RDF file is no scheme, though it may be sound: it may hold only mappings."""


class InputErrors(ClassmarkError):
    """Every fault that one pass over the input found."""

    exit_code = 2

    def __init__(self, errors: Sequence[InputError]) -> None:
        super().__init__(errors)
        self.errors = tuple(errors)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


def raise_together(errors: Sequence[InputError]) -> None:
    """Raise one fault as it is, or several as `InputErrors`. With none, do nothing."""
    if len(errors) == 1:
        raise errors[0]
    if errors:
        raise InputErrors(errors)


@contextmanager
def gathering(errors: list[InputError]) -> Iterator[None]:
    """Add the faults that end a block to a list, so that the next file can still be read."""
    try:
        yield
    except InputError as error:
        errors.append(error)
    except InputErrors as several:
        errors += several.errors


@contextmanager
def explaining_os_errors() -> Iterator[None]:
    """Turn what the system refuses, in a block or a function, into a `ClassmarkError`."""
    try:
        yield
    except BrokenPipeError:
        raise  # the reader has gone, and a filter should end quietly
    except OSError as error:
        cause = error.strerror or str(error)
        if error.filename:
            raise InputError(error.filename, cause) from error
        raise UsageError(cause) from error

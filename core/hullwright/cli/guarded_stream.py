"""What stands between every command and the terminal."""

import os
import re
from collections.abc import Iterable
from typing import Any, BinaryIO, Self, TextIO, cast

# All that can move the cursor, start an escape sequence or turn the text round; a line may still end in CR LF.
_CONTROL = re.compile(r"\r(?!\n)|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def guarded(stream: TextIO) -> TextIO:
    """The stream, with control characters spelt out as in JSON. It outlasts its reader, and cannot be closed."""
    return cast(TextIO, _Guarded(stream, is_styled=False))


def styled(stream: TextIO) -> TextIO:
    """The same with control characters let through, for the colours and bars of a caller that cleans users' text."""
    return cast(TextIO, _Guarded(getattr(stream, "unguarded", stream), is_styled=True))


def printable(text: str) -> str:
    """For a cell of a table, whose width must hold."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)


class _Guarded:
    def __init__(self, stream: TextIO, *, is_styled: bool) -> None:
        self.stream, self._is_styled = stream, is_styled
        self.unguarded = getattr(stream, "unguarded", stream)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def write(self, text: str) -> int:
        try:
            self.stream.write(text if self._is_styled else _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text))
        except BrokenPipeError:
            self._discard()
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        self.write("".join(lines))

    def flush(self) -> None:
        try:
            self.stream.flush()
        except BrokenPipeError:
            self._discard()
        except ValueError:  # A plugin has closed or detached what lies below.
            return

    close = flush

    @property
    def buffer(self) -> BinaryIO:
        """One of its own, since a wrapper that is put round it closes it in the end."""
        try:
            return open(self.stream.fileno(), "wb", buffering=0, closefd=False)
        except (OSError, ValueError):
            return self.stream.buffer

    def detach(self) -> BinaryIO:
        return self.buffer

    def isatty(self) -> bool:
        """Others' libraries then leave out their colours, which would be spelt out."""
        return self._is_styled and self.stream.isatty()

    def _discard(self) -> None:
        """The reader, such as `head`, has had enough. The command goes on, and writes its files."""
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, self.stream.fileno())
        os.close(nowhere)

"""Find damage in a .3dm file by its own lengths and checksums, which rhino3dm passes over."""

import re
import uuid
import zlib
from collections.abc import Iterator

_END_OF_FILE, _END_OF_TABLE, _HAS_NO_BODY = 0x7FFF, 0xFFFFFFFF, 0x80000000
_SETTINGS, _OBJECTS, _OBJECT = 0x10000015, 0x10000013, 0x20008070
_UNITS_AND_MESHING = (0x20008031, 0x20008032, 0x20008033)
_CLASS, _CLASS_NAME, _CLASS_DATA, _END_OF_CLASS = 0x27FFA, 0x2FFFB, 0x2FFFC, 0x80027FFF
_END_OF_OBJECT = 0x8200007F
_ANONYMOUS = (0x40008000).to_bytes(4, "little")
# Meshes and the places of blocks. All chunks within these are anonymous, so that their checksums can be followed.
_CHECKED = [
    uuid.UUID(name).bytes_le
    for name in ("4ed7d4e4-e947-11d3-bfe5-0010830122f0", "f9cfb638-b9d4-4340-87e3-c56e7865d96a")
]
_DEEPEST = 8


class _DamageError(Exception):
    pass


def count_objects(content: bytes) -> int | None:
    """How many objects the file holds, or None if it is damaged. At such a file rhino3dm may search for minutes."""
    try:
        return _File(content).count_objects()
    except _DamageError:
        return None


class _File:
    def __init__(self, content: bytes) -> None:
        self.content = content
        self.head = 8 if len(content[24:32].strip()) < 2 else 12

    def count_objects(self) -> int:
        count = 0
        for table, start, end in self._chunks(32, len(self.content), _END_OF_FILE):
            for code, first, last in self._chunks(start, end, _END_OF_TABLE) if table in (_SETTINGS, _OBJECTS) else ():
                if code in _UNITS_AND_MESHING:
                    self._check_sum(first, last)
                elif table == _OBJECTS:
                    self._check_object(code, first, last)
                    count += 1
        for found in re.finditer(b"|".join(map(re.escape, _CHECKED)), self.content):
            if self._number(found.start() - self.head, 4) == _CLASS_NAME:
                code, first, last = self._chunk(found.end() + 4, len(self.content))
                _need(code == _CLASS_DATA)
                self._check_sum(first, last)
        return count

    def _check_object(self, code: int, start: int, end: int) -> None:
        _need(code == _OBJECT)
        classes = [chunk[1:] for chunk in self._chunks(start, end, _END_OF_OBJECT) if chunk[0] == _CLASS]
        parts = list(self._chunks(*classes[0], _END_OF_CLASS)) if classes else []
        _need([part[0] for part in parts[:2]] == [_CLASS_NAME, _CLASS_DATA])
        self._check_sum(*parts[0][1:])

    def _number(self, start: int, size: int) -> int:
        return int.from_bytes(self.content[start : start + size], "little")

    def _chunk(self, start: int, limit: int) -> tuple[int, int, int]:
        """Its code, and where its body starts and ends."""
        code, body = self._number(start, 4), start + self.head
        end = body + (0 if code & _HAS_NO_BODY else self._number(start + 4, self.head - 4))
        _need(code != 0 and (body if code == _END_OF_FILE else end) <= limit)
        return code, body, end

    def _chunks(self, start: int, limit: int, last_code: int) -> Iterator[tuple[int, int, int]]:
        while (chunk := self._chunk(start, limit))[0] != last_code:
            yield chunk
            start = chunk[2]

    def _check_sum(self, start: int, end: int, depth: int = 0) -> None:
        """A chunk ends in the CRC-32 of its own bytes, without those of the chunks within it."""
        _need(depth < _DEEPEST and end - start >= 4)
        end -= 4
        stated, view = self._number(end, 4), memoryview(self.content)
        if zlib.crc32(view[start:end]) == stated:
            return
        checksum, at = 0, start
        while (at := self.content.find(_ANONYMOUS, at, end)) >= 0:
            size = self._number(at + 4, self.head - 4)
            if 4 <= size <= end - at - self.head:
                checksum = zlib.crc32(view[start:at], checksum)
                self._check_sum(at + self.head, at + self.head + size, depth + 1)
                start = at = at + self.head + size
            else:
                at += 1
        _need(zlib.crc32(view[start:end], checksum) == stated)


def _need(is_sound: bool) -> None:
    if not is_sound:
        raise _DamageError

"""The ships that the Code is for."""

import hullwright as hw

LENGTH = hw.Range("length", low=24, unit="m")


def scope_warnings(hull: hw.Hull | None) -> list[str]:
    return [f"{text}; the Code is for ships of 24 m and over" for text in (LENGTH.warnings(hull.lpp) if hull else ())]

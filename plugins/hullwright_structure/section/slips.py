"""Refuse sizes that no structure has. Nearly always a unit was left out, and the bare number was read as SI."""

import hullwright as hw

THICKEST = 0.25
_THINNEST = 1e-4


def require_size(key: str, size: float | None, most: float) -> None:
    """A size in metres, which drawings give in millimetres."""
    if size is not None and size > most:
        raise hw.InputError(
            f'{key} = {size:g} m is over {most:g} m; a bare number is in metres, so write "{size:g} mm"'
        )


def require_thickness(key: str, thickness: float) -> None:
    require_size(key, thickness, THICKEST)
    if thickness < _THINNEST:
        raise hw.InputError(f"{key} = {1000 * thickness:g} mm is thinner than any plate; check it, and its unit")


def require_stress(key: str, stress: float | None) -> None:
    if stress is not None and not 1e7 <= stress <= 2e9:
        example = f"{stress:g}" if 10 <= stress <= 2000 else "315"
        raise hw.InputError(f'{key} = {stress:g} Pa is not from 10 to 2,000 MPa; give its unit, as in "{example} MPa"')


def require_modulus(modulus: float) -> None:
    if not 1e9 <= modulus <= 1e12:
        raise hw.InputError(f'youngs_modulus = {modulus:g} Pa is not from 1 to 1,000 GPa; write it as in "206 GPa"')

"""Compartments, and the stability of a damaged ship."""

__all__: list[str] = []

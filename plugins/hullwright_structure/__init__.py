"""The strength of a ship's structure, from her midship section to its collapse."""

from hullwright_structure.seaway.climate import SeaLoads
from hullwright_structure.section.midship import MidshipSection
from hullwright_structure.section.properties import SectionProperties

__all__ = ["MidshipSection", "SeaLoads", "SectionProperties"]

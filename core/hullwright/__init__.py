"""Hullwright: an open, plugin-based framework for naval architecture."""

from hullwright import units
from hullwright.base.array_types import Complexes, Flags, Floats, Indices
from hullwright.base.atomic import write_atomically
from hullwright.base.compiler import compiled
from hullwright.base.drawings import drawings_wanted, without_drawings
from hullwright.base.errors import (
    ChainError,
    HullwrightError,
    InputError,
    MissingValueError,
    NoSolutionError,
    PluginError,
)
from hullwright.base.fields import declaration_of, option, quantity, suggestion
from hullwright.base.files_used import FilesUsed, note_input
from hullwright.base.friction import friction_line
from hullwright.base.printing import printing_diverted
from hullwright.base.progress import progress
from hullwright.base.scalars import Source
from hullwright.base.structuring import structure
from hullwright.base.units import GRAVITY
from hullwright.chain.chain import Chain
from hullwright.chain.running import compute, fingerprint, plan, run
from hullwright.contracts.added_keys import Key
from hullwright.contracts.case import Case
from hullwright.contracts.check import Check, Range
from hullwright.contracts.condition import LoadingCondition
from hullwright.contracts.display import in_trade_units, shown
from hullwright.contracts.extensions import Call, Command, Example, RuleLanguage, Wrapper
from hullwright.contracts.file_format import FileFormat
from hullwright.contracts.hull import BilgeKeel, Hull, Opening, Outline, Place
from hullwright.contracts.method import Method, method
from hullwright.contracts.particulars import Particulars
from hullwright.contracts.plot import Mark, Plot, Series
from hullwright.contracts.product import Item, Product
from hullwright.contracts.result import Result, Value
from hullwright.contracts.results import Results, Writer, read_results
from hullwright.contracts.scatter import ScatterTable, read_scatter
from hullwright.contracts.sea_state import SeaState, Swell
from hullwright.contracts.space import Space
from hullwright.contracts.tank import Filling, Tank
from hullwright.contracts.water import Water
from hullwright.contracts.wave_system import WaveSystem
from hullwright.contracts.waves import Waves
from hullwright.contracts.weights import WeightItem, WeightList, WeightReading, Weights
from hullwright.files.formulas import inert_cell
from hullwright.files.grid import Grid, read_grid, read_grids
from hullwright.files.headings import Heading, spelling_of
from hullwright.files.named_columns import Column, Table
from hullwright.files.table import FileTable, read_table
from hullwright.files.text import read_bytes, read_text
from hullwright.files.toml import read_toml
from hullwright.floating.body import FloatingBody
from hullwright.floating.deck_edge import deck_edge, deck_warnings
from hullwright.floating.liquid import Liquid
from hullwright.floating.loading import afloat
from hullwright.floating.openings import flooding_points, named_openings, opening_warnings
from hullwright.floating.righting_curve import RightingCurve
from hullwright.floating.silhouette import Silhouette, silhouette
from hullwright.floating.tanks import liquids_of, shared_volume, space_mesh, tank_mesh
from hullwright.geometry.cutting import common_part, part_in_box, part_outside
from hullwright.geometry.export import as_obj, as_stl
from hullwright.geometry.frame import Frame
from hullwright.geometry.lofting import loft
from hullwright.geometry.lost_spaces import LostSpaces
from hullwright.geometry.mesh import Mesh
from hullwright.geometry.mesh_file import read_mesh
from hullwright.geometry.repairer import Defect, Repairer, Solid, UnrepairableError
from hullwright.geometry.sections import ImmersedSections, immersed_sections
from hullwright.geometry.slices import Slices, slice_mesh
from hullwright.geometry.surface import HullReader, HullShape, Surface
from hullwright.geometry.waterplane import Immersion, Waterplane, Wave
from hullwright.hookspecs import API_VERSION, hookimpl
from hullwright.inputs.case_file import read_case
from hullwright.inputs.condition_files import ConditionFile, read_conditions
from hullwright.inputs.hulls import make_hull, read_hull
from hullwright.inputs.inspection import Inspection, inspect_hull
from hullwright.inputs.varying import vary
from hullwright.registry.adapters import Adapter
from hullwright.registry.catalogue import register, registered, unregister
from hullwright.registry.kinds import plain_name

__all__ = [
    "API_VERSION",
    "GRAVITY",
    "Adapter",
    "BilgeKeel",
    "Call",
    "Case",
    "Chain",
    "ChainError",
    "Check",
    "Column",
    "Command",
    "Complexes",
    "ConditionFile",
    "Defect",
    "Example",
    "FileFormat",
    "FileTable",
    "FilesUsed",
    "Filling",
    "Flags",
    "FloatingBody",
    "Floats",
    "Frame",
    "Grid",
    "Heading",
    "Hull",
    "HullReader",
    "HullShape",
    "HullwrightError",
    "ImmersedSections",
    "Immersion",
    "Indices",
    "InputError",
    "Inspection",
    "Item",
    "Key",
    "Liquid",
    "LoadingCondition",
    "LostSpaces",
    "Mark",
    "Mesh",
    "Method",
    "MissingValueError",
    "NoSolutionError",
    "Opening",
    "Outline",
    "Particulars",
    "Place",
    "Plot",
    "PluginError",
    "Product",
    "Range",
    "Repairer",
    "Result",
    "Results",
    "RightingCurve",
    "RuleLanguage",
    "ScatterTable",
    "SeaState",
    "Series",
    "Silhouette",
    "Slices",
    "Solid",
    "Source",
    "Space",
    "Surface",
    "Swell",
    "Table",
    "Tank",
    "UnrepairableError",
    "Value",
    "Water",
    "Waterplane",
    "Wave",
    "WaveSystem",
    "Waves",
    "WeightItem",
    "WeightList",
    "WeightReading",
    "Weights",
    "Wrapper",
    "Writer",
    "afloat",
    "as_obj",
    "as_stl",
    "common_part",
    "compiled",
    "compute",
    "deck_edge",
    "deck_warnings",
    "declaration_of",
    "drawings_wanted",
    "fingerprint",
    "flooding_points",
    "friction_line",
    "hookimpl",
    "immersed_sections",
    "in_trade_units",
    "inert_cell",
    "inspect_hull",
    "liquids_of",
    "loft",
    "make_hull",
    "method",
    "named_openings",
    "note_input",
    "opening_warnings",
    "option",
    "part_in_box",
    "part_outside",
    "plain_name",
    "plan",
    "printing_diverted",
    "progress",
    "quantity",
    "read_bytes",
    "read_case",
    "read_conditions",
    "read_grid",
    "read_grids",
    "read_hull",
    "read_mesh",
    "read_results",
    "read_scatter",
    "read_table",
    "read_text",
    "read_toml",
    "register",
    "registered",
    "run",
    "shared_volume",
    "shown",
    "silhouette",
    "slice_mesh",
    "space_mesh",
    "spelling_of",
    "structure",
    "suggestion",
    "tank_mesh",
    "units",
    "unregister",
    "vary",
    "without_drawings",
    "write_atomically",
]

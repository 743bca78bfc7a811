"""The tables of a result: named columns of equal length, each with a unit."""

import copy
import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NoReturn

import attrs
import numpy as np
from numpy.typing import NDArray

from hullwright.base import units
from hullwright.registry.adapters import adapted, as_html

_SHORT = 100  # Cells. So few are summed sooner by Python than they are tested by numpy.


def _to_array(values: Any) -> NDArray[Any]:
    if type(values) not in (list, np.ndarray) and units.is_quantity(values):
        raise ValueError("a Column takes bare numbers; give a pint quantity to the Table itself")
    array = values if isinstance(values, np.ndarray) else np.array(listed := list(values))
    is_plain = type(array) is np.ndarray and array.ndim == 1 and array.dtype == float
    if is_plain and len(array) < _SHORT and math.isfinite(sum(array.tolist())):
        array = array.copy() if array is values else array
        array.setflags(write=False)
        return array
    if array.dtype.kind == "U" and array is not values and not all(isinstance(cell, str) for cell in listed):
        raise ValueError("a column mixes text and numbers")
    if array.dtype == object:
        gaps = np.array([cell is None for cell in array], dtype=bool)
        present = _to_array(array[~gaps].tolist()) if gaps.any() else np.array(array.tolist())
        array = np.zeros(len(gaps), present.dtype)
        array[~gaps] = present
        array = np.ma.masked_array(array, gaps)
    if array.ndim != 1 or array.dtype.kind not in "fiubU":
        raise ValueError("a column holds one row each of real numbers, flags or text")
    if isinstance(array, np.ma.MaskedArray) and not np.ma.is_masked(array):
        array = array.data
    array = array.astype(float if array.dtype.kind == "f" else array.dtype)
    if array.dtype.kind == "f":
        is_masked = isinstance(array, np.ma.MaskedArray)
        if not np.isfinite(np.ma.compressed(array) if is_masked else array).all():
            raise ValueError("a column holds NaN or infinity; mark a missing value with None or a mask")
        if is_masked:  # Code that ignores the mask must not find a plausible number beneath it.
            np.ma.getdata(array)[np.ma.getmaskarray(array)] = np.nan
    array.flags.writeable = False
    return array


@attrs.frozen
class Column:
    """Numbers, flags or text. A gap is None in a list, and masked in the array. `shown_in` is the unit for reports."""

    values: NDArray[Any] = attrs.field(converter=_to_array, eq=lambda values: tuple(values.tolist()))
    unit: str = ""
    label: str = ""
    shown_in: str | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Column, (self.values, self.unit, self.label, self.shown_in)  # An unpickled array could be written to.


if TYPE_CHECKING:

    class _Dict: ...
else:
    _Dict = dict  # pandas takes any other mapping for a list of its keys. A checker must not offer a dict's changes.


class Table(Mapping[str, NDArray[Any]], _Dict):
    """Columns by name, as in `Table(heel=(heels, "deg"), gz=(levers, "m", "GZ"), name=names)`.

    `table["gz"]` is a numpy array, and `table.columns["gz"]` has its unit. A column may be a pint quantity, and
    `columns` a pandas DataFrame or an xarray Dataset.
    """

    dimensions: tuple[str, ...] = ()
    """The columns that `over` named."""

    def __init__(self, columns: Mapping[str, Any] | Any = None, /, **named: Any) -> None:
        if columns is None:
            columns = {}
        elif type(columns) is not dict and isinstance(columns, Table):
            columns = columns.columns
        elif hasattr(columns, "iloc") or hasattr(columns, "to_dataframe"):
            columns = adapted("table-from-pandas", columns)
        self.columns: Mapping[str, Column] = {
            name: _to_column(name, given) for name, given in {**(columns or {}), **named}.items()
        }
        _fill(self)
        lengths = set(map(len, dict.values(self)))  # type: ignore[arg-type]
        if len(lengths) > 1:
            by_name = {name: len(values) for name, values in self.items()}
            raise ValueError(f"the columns of a table differ in length: {by_name}")
        self.rows: int = lengths.pop() if lengths else 0

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.columns[name].values

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __len__(self) -> int:
        return len(self.columns)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self.columns == other.columns

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), vars(self))

    def __copy__(self) -> "Table":
        return _restored(type(self), vars(self))

    def _refuse_change(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("a table cannot be changed; make another, as in Table(table, name=values)")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse_change

    def __repr__(self) -> str:
        return f"Table({self.rows} rows of {', '.join(self.columns)})"

    def to_pandas(self) -> Any:
        """A pandas DataFrame, with the units in `frame.attrs["units"]`."""
        return adapted("table-to-pandas", self)

    def to_xarray(self, *dimensions: str) -> Any:
        """An xarray Dataset over the named columns, with each unit in `attrs["units"]`.

        By default they are those of `over`, or else the first columns that tell the rows apart.
        """
        return adapted("table-to-xarray", self, *dimensions)

    def over(self, *dimensions: str) -> "Table":
        """The same table, which `to_xarray` lays out over these columns. Files do not store them."""
        other = copy.copy(self)
        other.dimensions = dimensions
        return other

    def _repr_html_(self) -> str | None:
        return as_html("table-to-html", self)


def _restored(kind: type[Table], state: Mapping[str, Any]) -> Table:
    table = kind.__new__(kind)
    vars(table).update(state, columns={**state["columns"]})
    _fill(table)
    return table


def _fill(table: Any) -> None:
    dict.update(table, {name: column.values for name, column in table.columns.items()})


def _to_column(name: str, given: Any) -> Column:
    if isinstance(given, Column):
        return given
    described = isinstance(given, tuple) and len(given) > 1 and isinstance(given[1], str)
    try:
        parts = given if described and given[0] is not None and not isinstance(given[0], str) else (given,)
        return Column(*units.without_quantity(*parts))
    except ValueError as error:
        raise ValueError(f"column {name!r}: {error}") from None

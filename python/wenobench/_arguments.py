"""Turns Python's values into the texts and arrays that the program reads, which then judges them."""

import json
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._results import Flow

Name = str | os.PathLike[str]
"""A built-in name or a path. A scheme may carry parameters, as in "l-hweno:d0=0.99"."""

Names = Name | Iterable[Name] | None

Document = Name | Mapping[str, Any]
"""A case or a gate: a name, a path, or a dict with the keys of its TOML file."""

Grid = int | str | tuple[int, int]
"""200, "240x60" or (240, 60)."""


def is_name(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def name_of(value: Any, what: str) -> bytes:
    if not is_name(value) or b"\0" in os.fsencode(value):
        raise ValueError(f"{what} is {value!r}; give a name or a path")
    return os.fsencode(value)


def items_of(value: Any, what: str) -> list[Any]:
    """A list of one or more, for which a single item may stand."""
    is_single = is_name(value) or isinstance(value, Mapping) or not np.iterable(value)
    items = [value] if is_single else list(value)
    if not items:
        raise ValueError(f"the list of {what} is empty; give at least one")
    return items


def scheme_names(schemes: Names) -> list[bytes]:
    return [] if schemes is None else [name_of(one, "a scheme") for one in items_of(schemes, "schemes")]


def plain(value: Any) -> Any:
    """Python's own numbers and lists in place of NumPy's."""
    return value.tolist() if isinstance(value, (np.generic, np.ndarray)) else value


def flag_text(value: Any, separator: str = ",") -> str:
    value = plain(value)
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, (list, tuple)):
        return separator.join(map(flag_text, value))
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))  # a row of pandas holds its counts as floats
    return str(value).encode(errors="replace").decode()


def keyword_texts(keywords: Mapping[str, Any]) -> dict[str, list[str]]:
    return {key: [flag_text(item)] for key, item in keywords.items() if item is not None}


def grid_text(grid: Any) -> bytes:
    return flag_text(grid, "x").encode()


def grid_list(grids: Any) -> list[bytes]:
    return [] if grids is None else [b",".join(map(grid_text, items_of(grids, "grids")))]


def toml_text(value: Any) -> str:
    value = plain(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return str(value) if isinstance(value, int) else repr(float(value))
    if is_name(value):
        return json.dumps(os.fsdecode(value), ensure_ascii=False)
    if isinstance(value, Mapping):
        return "{ " + ", ".join(toml_pairs(value)) + " }"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(map(toml_text, value)) + "]"
    raise ValueError(
        f"a case or a gate cannot hold {value!r}; give numbers, lists, dicts, and formulas as text"
    )


def toml_pairs(table: Mapping[Any, Any]) -> list[str]:
    return [f"{toml_text(str(key))} = {toml_text(item)}" for key, item in table.items() if item is not None]


def hand_over(document: Document, kind: str, context: _core.Context) -> bytes:
    """The name of a case or a gate. A dict goes into the context as TOML, and is named after its kind."""
    if not isinstance(document, Mapping):
        return name_of(document, f"the {kind}")
    context.document = "\n".join(toml_pairs(document)).encode(errors="replace")
    return kind.encode()


def real_array(values: Any, what: str) -> NDArray[np.float64]:
    """A masked value becomes NaN, which the program refuses."""
    array = np.ma.asarray(values)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{what} holds values of the type {array.dtype}; give real numbers")
    return np.asarray(np.ma.filled(array.astype(np.float64), np.nan))


def numbers_in(entry: Any) -> NDArray[np.float64]:
    """An entry's real numbers, with NaN for each that is missing. It is empty if the entry holds none."""
    if isinstance(entry, Mapping):
        return np.empty(0)
    try:
        array = np.ma.asarray(entry if isinstance(entry, np.ndarray) else np.asarray(entry))
    except (TypeError, ValueError):  # such as lists of different lengths
        return np.empty(0)
    if array.dtype.kind in "biuf":
        return real_array(array, "")
    if array.dtype.kind not in "OSU":
        return np.empty(0)

    def number(item: Any) -> float:
        try:
            return float(item)
        except (TypeError, ValueError, OverflowError):
            return np.nan

    values = np.array([number(item) for item in array.ravel().tolist()]).reshape(array.shape)
    return np.empty(0) if np.isnan(values).all() else values


def xarray_entries(data: Any) -> dict[Any, Any]:
    """Variables and coordinates, with the axes of all in one order, and of length 1 where one lacks them."""
    if not hasattr(data, "data_vars"):
        data = data.to_dataset(name=data.name or "solution")
    data = data.squeeze()
    entries = {}
    grids = (variable.dims for variable in data.data_vars.values())
    axes = sorted(max(grids, key=lambda dims: (len(dims) < 3, len(dims)), default=()), key="x".__eq__)
    for name, variable in data.variables.items():
        shares_axes = set(variable.dims) <= set(axes)
        entries[name] = variable.set_dims(axes).transpose(*axes) if shares_axes else variable
    return entries


def pandas_entries(data: Any) -> dict[Any, Any]:
    """Columns, and the levels of the index unless that only numbers the rows."""
    frame = data if hasattr(data, "columns") else data.to_frame(data.name or "solution")
    if frame.columns.has_duplicates:
        raise ValueError("a DataFrame has two columns of one name; give each its own")
    entries = {name: frame[name] for name in frame.columns}
    for level, name in enumerate(frame.index.names):
        labels = frame.index.get_level_values(level)
        if name is not None or sorted(numbers_in(labels)) != list(range(len(frame))):
            entries.setdefault(name or f"unnamed index {level + 1}", labels)
    return entries


def named_arrays(solution: Any) -> list[_core.NamedArray]:
    """Every entry of a solution, be it of use or not, since the program names those that it leaves out."""
    if hasattr(solution, "coords"):
        entries = xarray_entries(solution)
    elif hasattr(solution, "iloc"):
        entries = pandas_entries(solution)
    elif hasattr(solution, "keys"):
        entries = {name: solution[name] for name in solution.keys()}  # noqa: SIM118, for not all iterate so
    elif isinstance(solution, np.ndarray) and solution.dtype.names:
        entries = {name: solution[name] for name in solution.dtype.names}
    else:
        raise ValueError(f"a solution is of the type {type(solution).__name__}; give dict(x=..., rho=...)")

    if isinstance(solution, Flow):
        entries["time"] = solution.time
    # The time may be an attribute of the solution, of one of its arrays, or of the HDF5 file around it.
    for holders in ([solution], list(entries.values()), [getattr(solution, "file", None)]):
        times = {
            name: value
            for holder in holders
            for name, value in getattr(holder, "attrs", {}).items()
            if re.fullmatch(r"t_?(out|end|f|final)?|.*time.*", str(name).lower())
        }
        if times:
            entries |= {name: value for name, value in times.items() if name not in entries}
            break

    values = {name: numbers_in(entry) for name, entry in entries.items()}
    return [_core.NamedArray(str(name), array.tobytes(), array.shape) for name, array in values.items()]

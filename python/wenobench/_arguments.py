"""Turns Python's values into the texts and arrays that the program reads, which then judges them."""

import json
import numbers
import os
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


def grid_text(grid: Any) -> bytes:
    return flag_text(grid, "x").encode()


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


def is_time(name: object) -> bool:
    """A capital T is a temperature."""
    return name == "t" or str(name).lower() == "time"


def named_arrays(solution: Any) -> list[_core.NamedArray]:
    """The numbers in a dict, an HDF5 group, an .npz file, a DataFrame or a record array, and its time."""
    if hasattr(solution, "keys"):
        columns = {name: solution[name] for name in solution.keys()}  # noqa: SIM118, for not all iterate so
    elif isinstance(solution, np.ndarray) and solution.dtype.names:
        columns = {name: solution[name] for name in solution.dtype.names}
    else:
        raise ValueError(f"a solution is of the type {type(solution).__name__}; give dict(x=..., rho=...)")

    if isinstance(solution, Flow):
        columns["time"] = solution.time
    if not any(map(is_time, columns)):
        attributes = getattr(solution, "attrs", {})
        columns.update({name: attributes[name] for name in attributes if is_time(name)})

    arrays = []
    for name, column in columns.items():
        # Files hold more than arrays of numbers, such as a title, a constant or a group of settings.
        if isinstance(column, Mapping) or np.asarray(column).dtype.kind in "SUOVM":
            continue
        values = real_array(column, repr(name))
        if values.size != 1 or is_time(name):
            arrays.append(_core.NamedArray(str(name), values.tobytes(), values.shape))
    return arrays

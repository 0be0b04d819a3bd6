"""Verifies and benchmarks high-order shock-capturing schemes.

Each function does what the command of its name does. Tables are lists of dicts with the columns of the
command's CSV, and its flags are keyword arguments: --dt-power 2 is dt_power=2. So are the
parameters of the schemes that are named, as in epsilon=1e-8. Bad input raises ValueError.
"""

# Before NumPy, which may load a C++ library that is too old for us.
from . import _loading  # noqa: F401

# isort: split

import json
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _core
from ._arguments import Document, Grid, Name, Names
from ._results import Breakdown, Flow, Note, Row, Verdict, flow_of, marked_if_averaged, variables_of

__all__ = [
    "Breakdown",
    "Flow",
    "Note",
    "Row",
    "Verdict",
    "cases",
    "check",
    "compare",
    "converge",
    "exact",
    "reconstruct",
    "reference",
    "reproduce",
    "run",
    "schemes",
    "score",
    "settings",
    "stability",
    "verify",
]
__version__ = _core.version

_Result = TypeVar("_Result")
_Setting = float | Name | bool | None


def cases() -> list[str]:
    """The names of the built-in cases."""
    return _core.case_names()


def schemes() -> list[str]:
    """The names of the built-in schemes."""
    return _core.scheme_names()


def settings() -> dict[str, str]:
    """The settings of the solver, which `run`, `converge` and `check` take, each with its meaning."""
    return _core.setting_help()


def converge(
    case: Document, scheme: Names = None, n: Grid | Iterable[Grid] | None = None, **settings: _Setting
) -> list[Row]:
    """Errors and orders, with one row for each scheme and grid. By default: all schemes, the case's grids.

    If a run breaks down, the Breakdown holds the rows.
    """
    grids = _arguments.grid_list(n)
    result = _execute("converge", settings, case=case, scheme=_arguments.scheme_names(scheme), n=grids)
    if result.breakdowns:
        raise Breakdown("\n".join(result.breakdowns), _rows(result))
    return _rows(result)


def run(
    case: Document,
    scheme: Name,
    n: Grid | None = None,
    *,
    times: ArrayLike | None = None,
    history: _Setting = False,
    **settings: _Setting,
) -> Flow:
    """Solves the case on one grid, by default its own. May raise Breakdown.

    The result's `snapshots` are the solutions at `times`. With history=True it has a `history` too.
    """
    if isinstance(history, str):
        raise ValueError(f"history is {history!r}; give True, and the result then holds it")
    arguments = {"n": [] if n is None else [_arguments.grid_text(n)], "history": [b"on"] if history else []}
    if times is not None and np.size(times) > 0:
        arguments["times"] = [_arguments.flag_text(_arguments.real_array(times, "times").ravel()).encode()]
    schemes = [_arguments.name_of(scheme, "the scheme")]
    return flow_of(_execute("run", settings, case=case, scheme=schemes, **arguments))


def compare(
    scheme: Names = None,
    case: Document | Iterable[Name] | None = None,
    n: Grid | Iterable[Grid] | None = None,
    *,
    out: Name | None = None,
    timings: bool = True,
    **settings: _Setting,
) -> Verdict:
    """Proves, runs and times the schemes, with a row for each measure of the scorecard.

    It is true if all proofs pass. With `out` it also writes the report there, and keeps its runs.
    """
    arguments: dict[str, Any] = {"scheme": _arguments.scheme_names(scheme), "n": _arguments.grid_list(n)}
    if isinstance(case, Mapping):
        arguments["case"] = case
    elif case is not None:
        arguments["cases"] = [_arguments.name_of(one, "a case") for one in _arguments.items_of(case, "cases")]
    result, report = _report("compare", settings, out, timings, arguments)
    return Verdict(report["tables"].pop("scorecard"), result.passed, report["tables"])


def reproduce(
    paper: Name | None = None,
    *,
    out: Name | None = None,
    only: Names = None,
    record: bool = False,
    full: bool = False,
    all_rows: bool = False,
    timings: bool = True,
    **settings: _Setting,
) -> Verdict:
    """Runs a paper, with a row for each verdict, and its tables by their names in `tables`.

    It is true if no value differs. With `out` it also writes the report there, and keeps its runs.
    """
    toggles = {"record": record, "full": full, "all_rows": all_rows}
    arguments = {name: [b"on"] for name, is_set in toggles.items() if is_set}
    arguments["paper"] = [] if paper is None else [_arguments.name_of(paper, "the paper")]
    names = [] if only is None else _arguments.items_of(only, "names")
    arguments["only"] = [_arguments.name_of(name, "a name in only") for name in names]
    result, report = _report("reproduce", settings, out, timings, arguments)
    return Verdict(report["verdicts"], result.passed, report["tables"])


def reconstruct(
    scheme: Name,
    values: ArrayLike,
    *,
    slopes: ArrayLike | None = None,
    dx: float | None = None,
    **parameters: _Setting,
) -> dict[str, NDArray[np.float64]]:
    """Applies the scheme's flux formula to a periodic array. Entry i of "value" is the face after point i.

    A blend also gives "weights" and "indicators", with a column for each candidate. A Hermite scheme needs
    `slopes`, which are dx times the derivatives. A scheme that reads dx gets 0.01, unless it is given.
    """
    arrays = [
        _arguments.real_array(values, "values"),
        _arguments.real_array([] if slopes is None else slopes, "slopes"),
    ]
    if any(array.ndim != 1 for array in arrays):
        raise ValueError("reconstruct works along one axis; give arrays of one dimension")
    name = _arguments.name_of(scheme, "the scheme")
    spacing = None if dx is None else _arguments.real_array(dx, "dx").item()
    numbers = _core.reconstruct(
        name, arrays[0].tobytes(), arrays[1].tobytes(), spacing, _arguments.keyword_texts(parameters)
    )
    rows = np.frombuffer(numbers).reshape(len(arrays[0]), -1)
    weights, indicators = np.hsplit(rows[:, 1:], 2)
    parts = {"value": rows[:, 0], "weights": weights, "indicators": indicators}
    return {key: part.copy() for key, part in parts.items() if part.size > 0}


def score(case: Document, solutions: Any, **options: _Setting | Iterable[str | int]) -> list[Row]:
    """Errors and orders of another solver's solutions, one for each grid.

    A solution is a mapping from names to arrays, such as dict(x=x, rho=rho) or an HDF5 group, or else the
    path of a file. The options are the flags of `wenobench score`, such as time= and cell_averages=True.
    """
    is_one = hasattr(solutions, "keys") or hasattr(solutions, "coords") or isinstance(solutions, np.ndarray)
    items = [solutions] if is_one else _arguments.items_of(solutions, "solutions")
    if all(map(_arguments.is_name, items)):
        paths = [_arguments.name_of(item, "a file") for item in items]
        return _rows(_execute("score", options, case=case, files=paths))
    marked = [marked_if_averaged(item) for item in items]
    return _rows(_execute("score", options, case=case, solutions=map(_arguments.named_arrays, marked)))


def verify(scheme: Names = None, *, riemann: Names = None, **parameters: _Setting) -> Verdict:
    """Proves the coefficients of the schemes, by default of all, or tests Riemann solvers.

    There is a row for each check.
    """
    schemes, solvers = _arguments.scheme_names(scheme), _arguments.scheme_names(riemann)
    tables = json.loads(_execute("verify", parameters, scheme=schemes, riemann=solvers).text)
    passed = tables.pop("passed")
    return Verdict(tables.pop("checks"), passed, tables)


def stability(scheme: Names = None, **options: _Setting) -> list[Row]:
    """Growth rates, CFL limits and dispersion, with one row for each scheme.

    It takes integrator=, form= and faces=.
    """
    return _rows(_execute("stability", options, scheme=_arguments.scheme_names(scheme)))


def check(gate: Document | None = None, scheme: Names = None, **settings: _Setting) -> Verdict:
    """Judges a gate, with one row for each entry. Without one, the built-in gate judges the schemes."""
    documents = {} if gate is None else {"gate": gate}
    result = _execute("check", settings, scheme=_arguments.scheme_names(scheme), **documents)
    return Verdict(_rows(result), result.passed)


def exact(
    case: Document, x: ArrayLike, y: ArrayLike | None = None, *, t: float | None = None
) -> dict[str, NDArray[np.float64]]:
    """The exact solution at the points, by default at the final time. x and y broadcast as in NumPy."""
    return _solution_at(case, x, y, t, may_be_numerical=False)


def reference(
    case: Document, x: ArrayLike, y: ArrayLike | None = None, *, t: float | None = None
) -> dict[str, NDArray[np.float64]]:
    """What errors are measured against: as `exact`, or the case's numerical reference, interpolated."""
    return _solution_at(case, x, y, t, may_be_numerical=True)


def _solution_at(
    case: Document, x: ArrayLike, y: ArrayLike | None, t: float | None, may_be_numerical: bool
) -> dict[str, NDArray[np.float64]]:
    along_x = _arguments.real_array(x, "x")
    y_bytes = None
    if y is not None:
        along_x, along_y = np.broadcast_arrays(along_x, _arguments.real_array(y, "y"))
        y_bytes = along_y.tobytes()
    time = None if t is None else _arguments.real_array(t, "t").item()
    context = _core.Context()
    name = _arguments.hand_over(case, "case", context)
    result = _finish(
        context, context.exact, name, along_x.tobytes(), y_bytes, time, may_be_numerical, depth=2
    )
    return variables_of(result, along_x.shape)


def _report(
    command: str, keywords: Mapping[str, Any], out: Name | None, timings: bool, arguments: dict[str, Any]
) -> tuple[_core.Result, dict[str, Any]]:
    """Carries out a command that writes a report. Without `out`, no file stays."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = [_arguments.name_of(scratch if out is None else out, "out")]
        untimed = [] if timings else [b"on"]
        result = _execute(command, keywords, 3, out=folder, no_timings=untimed, **arguments)
        if out is not None:
            _finish(_core.Context(), result.write_files)
    return result, json.loads(result.text)


def _execute(command: str, keywords: Mapping[str, Any], depth: int = 2, /, **arguments: Any) -> _core.Result:
    """Carries out a command. Its arguments are lists of texts, but for a case, a gate and arrays."""
    context = _core.Context()
    context.solutions = list(arguments.pop("solutions", []))
    for kind in arguments.keys() & {"case", "gate"}:
        arguments[kind] = [_arguments.hand_over(arguments[kind], kind, context)]
    if "cases" in arguments:
        arguments["case"] = arguments.pop("cases")
    texts = _arguments.keyword_texts(keywords)
    return _finish(context, context.execute, command, {**arguments, "format": [b"json"]}, texts, depth=depth)


def _rows(result: _core.Result) -> list[Row]:
    rows: Row | list[Row] = json.loads(result.text)
    return rows if isinstance(rows, list) else [rows]


def _finish(context: _core.Context, work: Callable[..., _Result], *arguments: Any, depth: int = 1) -> _Result:
    """Does the work in a thread of its own, so that this one goes on handling signals such as Ctrl-C.

    The solver's threads end with that thread, so the process may fork afterwards, as multiprocessing does.
    A warning names the caller of the function that is `depth` calls above.
    """
    with ThreadPoolExecutor(1) as worker:
        try:
            future = worker.submit(work, *arguments)
            # A signal that the system hands to another thread is noticed only between two waits.
            while not wait([future], timeout=0.1).done:
                pass
        except BaseException:
            context.stop()
            raise
    for text in context.warnings:
        warnings.warn(text, Note, stacklevel=2 + depth)
    return future.result()

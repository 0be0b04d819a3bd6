"""What the functions return, raise and warn of."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core

Row = dict[str, Any]


class Breakdown(RuntimeError):
    """A run left the physical states. The message names the time, the place and the quantity."""

    def __init__(self, message: str, rows: Iterable[Row] = ()) -> None:
        super().__init__(message)
        self.rows = list(rows)
        """From `converge`, the whole table, in which the runs that broke down have no errors."""
        self.snapshots: list[Flow] = []
        self.history: dict[str, NDArray[np.float64]] | None = None
        """From `run`, what it had observed until then."""


class Note(UserWarning):
    """What the program would print as a warning, such as that an order is only round-off."""


class Verdict(list[Row]):
    """The rows of a command that judges. It is true only if all passed, so it may stand in an `assert`."""

    def __init__(self, rows: Iterable[Row], passed: bool, tables: dict[str, list[Row]] | None = None) -> None:
        super().__init__(rows)
        self.passed = passed
        self.tables = tables or {}
        """The command's other tables by their names, such as "orders" and "round_off" from `verify`."""

    def __bool__(self) -> bool:
        return self.passed


class Flow(dict[str, NDArray[Any]]):
    """A solution: the axes "x" and in 2D "y", and one array for each variable, indexed [j, i] in 2D.

    A case with solid parts also has the mask "solid", and its variables are 0 there.
    """

    time: float
    steps: int
    cpu_seconds: float
    limited_share: float | None
    """The share of faces whose flux the positivity limiter changed, or None if it was off."""
    rough_share: float | None
    """The share of faces that a hybrid's sensor called rough, or None if the scheme was no hybrid."""
    holds_averages: bool
    """Whether the variables come from cell averages, as they do in the volume form."""
    errors: dict[str, float] | None
    """With variable= or norm=, the errors "l1", "l2" and "linf" against the case's reference."""
    snapshots: list["Flow"]
    """With times=, the solution at each. A snapshot has no steps, CPU time or errors."""
    history: dict[str, NDArray[np.float64]] | None
    """With history=True, the columns of `run --history`, with an entry for the start and for each step."""


def variables_of(solution: _core.Solution, shape: tuple[int, ...]) -> dict[str, NDArray[np.float64]]:
    return {
        name: np.frombuffer(solution.values(k)).reshape(shape) for k, name in enumerate(solution.variables)
    }


def flow_of_solution(solution: _core.Solution) -> Flow:
    x, y = solution.x(), solution.y()
    flow = Flow(x=np.frombuffer(x))
    if y:
        flow["y"] = np.frombuffer(y)
    shape = tuple(len(axis) for axis in reversed(flow.values()))
    flow.update(variables_of(solution, shape))
    if solid := solution.solid:
        flow["solid"] = np.array(solid).reshape(shape)
    flow.time, flow.limited_share = solution.time, solution.limited_share
    flow.rough_share, flow.holds_averages = solution.rough_share, solution.holds_averages
    return flow


def flow_of(result: _core.Result) -> Flow:
    """Raises Breakdown if the run has no solution."""
    record, errors, names = result.run, result.errors, result.history_columns
    flow = Breakdown(result.breakdowns[0]) if result.breakdowns else flow_of_solution(record.solution)
    flow.snapshots = [flow_of_solution(solution) for solution in result.snapshots]
    numbers = np.frombuffer(record.history())
    flow.history = {name: numbers[k :: len(names)].copy() for k, name in enumerate(names)} or None
    if isinstance(flow, Breakdown):
        raise flow
    flow.steps, flow.cpu_seconds = record.steps, record.cpu_seconds
    flow.errors = {"l1": errors.l1, "l2": errors.l2, "linf": errors.linf} if errors else None
    return flow


def marked_if_averaged(solution: Any) -> Any:
    """A Flow of cell averages gets the array by which the files of `run` say so."""
    if not (isinstance(solution, Flow) and getattr(solution, "holds_averages", False)):
        return solution
    shape = tuple(len(solution[axis]) for axis in "yx" if axis in solution)
    return {**solution, "cell_average": np.ones(shape)}

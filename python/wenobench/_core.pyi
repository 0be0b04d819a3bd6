# The compiled part of the package; see python/module.cpp. Arrays cross as the bytes of C doubles.

version: str

def case_names() -> list[str]: ...
def scheme_names() -> list[str]: ...
def setting_help() -> dict[str, str]: ...
def reconstruct(
    scheme: bytes, values: bytes, slopes: bytes, dx: float | None, parameters: dict[str, list[str]], /
) -> bytearray: ...

class NamedArray:
    def __init__(self, name: str, values: bytes, shape: tuple[int, ...], /) -> None: ...

class Solution:
    time: float
    variables: list[str]
    limited_share: float | None
    rough_share: float | None
    holds_averages: bool
    solid: list[bool]
    def x(self) -> bytearray: ...
    def y(self) -> bytearray: ...
    def values(self, variable: int, /) -> bytearray: ...

class RunRecord:
    solution: Solution
    steps: int
    cpu_seconds: float
    def history(self) -> bytearray: ...

class Errors:
    l1: float
    l2: float
    linf: float

class Result:
    text: str
    passed: bool
    breakdowns: list[str]
    run: RunRecord  # only of `run`
    errors: Errors | None
    snapshots: list[Solution]
    history_columns: list[str]
    def write_files(self) -> None: ...

class Context:
    document: bytes | None
    solutions: list[list[NamedArray]]
    warnings: list[str]
    def stop(self) -> None: ...
    def execute(
        self, command: str, arguments: dict[str, list[bytes]], keywords: dict[str, list[str]], /
    ) -> Result: ...
    def exact(
        self, case: bytes, x: bytes, y: bytes | None, time: float | None, may_be_numerical: bool, /
    ) -> Solution: ...

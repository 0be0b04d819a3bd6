"""What CMake knows of a build, and how the scripts here call other programs."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


class ToolError(Exception):
    """Its message names the cause and the remedy."""


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"})
    if done.returncode != 0:
        raise ToolError(f"{Path(command[0]).name} failed: {done.stderr.strip()}")
    return done.stdout


@dataclass(frozen=True)
class Build:
    """The lines that cmake/packages.cmake writes, and the folder that holds them."""

    folder: Path
    python: str
    version: str
    program: str
    starter: str
    module: str
    ninja: str
    objdump: str
    patchelf: str
    strip: str

    @staticmethod
    def read(file: Path) -> "Build":
        return Build(file.resolve().parent, **dict(line.split("=", 1) for line in file.read_text().splitlines()))

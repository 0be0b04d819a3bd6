"""Loads the compiled part. The self-contained wheel has a spare C++ library, for a system that lacks one."""

import importlib
from pathlib import Path


def load_core() -> None:
    try:
        importlib.import_module("._core", __package__)
    except ImportError:
        spares = sorted(Path(__file__).parent.glob("_spares/*"))  # libgcc_s comes first, as it must
        if not spares:
            raise
        import ctypes

        for library in spares:
            ctypes.CDLL(str(library))
        importlib.import_module("._core", __package__)


load_core()

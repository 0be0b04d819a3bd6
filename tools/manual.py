"""Writes the parts of the manual that come from the program, between marks such as <!-- settings -->.

PYTHONPATH=build/python python3 tools/manual.py build/wenobench [--pictures]
"""

import argparse
import re
from collections.abc import Iterable, Sequence

import numpy as np
from build_facts import CHECKOUT, output_of

import wenobench

DOCS = CHECKOUT / "docs"
MARKED_PART = re.compile(r"(<!-- ([\w-]+), from tools/manual\.py -->\n).*?(<!-- end -->)", re.DOTALL)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |\n" for line in lines)


def settings_table() -> str:
    rows = ([f"`--{key.replace('_', '-')}`", meaning] for key, meaning in wenobench.settings().items())
    return table(["Flag", "Meaning"], rows)


def setting_keys() -> str:
    """A file cannot choose the threads, which decide no result."""
    *keys, last = (f"`{key}`" for key in wenobench.settings() if key != "threads")
    return f"The keys of the [settings](settings.md) are {', '.join(keys)} and {last}.\n"


def catalog(program: str, dimensions: int) -> str:
    rows = []
    for name, grid, reference in re.findall(
        r"^(\S+) +(\d+|\d+x\d+) +(\w+) ", output_of(program, "list").partition("\nCases\n")[2], re.MULTILINE
    ):
        if grid.count("x") + 1 != dimensions:
            continue
        text = output_of(program, "show", name)
        top = dict(re.findall(r"^(\w+) = (.+?) *(?:#.*)?$", text.partition("\n[")[0], re.MULTILINE))
        value = {key: written.replace('"', "") for key, written in top.items()}
        about = " ".join(re.findall(r"^# (.*)$", text.partition("\ntitle = ")[0], re.MULTILINE))
        domain = " x ".join(value[axis] for axis in "xy"[:dimensions])
        kind = ", smooth" if value.get("smooth") == "true" else ""
        set_up = f"`{value['equation']}`{kind}, on {domain} until t = {value['t_end']}"
        picture = [f"![{name}](catalog/{name}.png)"] if dimensions == 2 else []
        rows.append([f"`{name}`", *picture, f"**{value['title']}.** {about}", set_up, grid, reference])
    return table(["Name", *["Picture"] * (dimensions - 1), "What it is", "Set-up", "Grid", "Reference"], rows)


def generated_parts(program: str) -> dict[str, str]:
    return {
        "settings": settings_table(),
        "setting-keys": setting_keys(),
        "cases-1d": catalog(program, 1),
        "cases-2d": catalog(program, 2),
    }


def renewed(page: str, parts: dict[str, str]) -> str:
    return MARKED_PART.sub(lambda part: f"{part[1]}\n{parts[part[2]]}\n{part[3]}", page)


def draw(case: str) -> None:
    from matplotlib.colors import LogNorm
    from matplotlib.figure import Figure

    flow = wenobench.run(case, "weno-z")
    first_variable = next(name for name in flow if name not in ("x", "y", "solid"))
    values = np.ma.masked_array(flow[first_variable], flow.get("solid", False))
    shape = np.array([np.ptp(flow["x"]), np.ptp(flow["y"])])
    figure = Figure(figsize=1.6 * shape / np.sqrt(shape.prod()), dpi=100)  # all have one area
    axes = figure.add_axes((0, 0, 1, 1), frame_on=False, xticks=[], yticks=[])
    spans_decades = 0 < 100 * values.min() < values.max()
    norm = LogNorm() if spans_decades else None
    axes.imshow(values, origin="lower", aspect="auto", interpolation="bilinear", norm=norm)
    figure.savefig(DOCS / "catalog" / f"{case}.png", metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--pictures", action="store_true", help="also run the 2D cases, which takes minutes")
    arguments = parser.parse_args()
    parts = generated_parts(arguments.program)
    for page in DOCS.glob("*.md"):
        page.write_text(renewed(page.read_text(encoding="utf-8"), parts), encoding="utf-8")
    if arguments.pictures:
        for case in re.findall(r"catalog/(\S+)\.png", parts["cases-2d"]):
            draw(case)


if __name__ == "__main__":
    main()

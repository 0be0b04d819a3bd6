"""The manual against the program: its generated tables, its links, and what it says of other codes."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import wenobench

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = sorted([*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/**/*.md")])
PROGRAM = os.environ["WENOBENCH_PROGRAM"]

sys.path.append(str(CHECKOUT / "tools"))
import manual  # noqa: E402


def without_code(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.+)$", without_code(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", without_code(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


def test_every_link_leads_somewhere(tmp_path: Path) -> None:
    assert {page.name: links for page in PAGES if (links := broken_links(page))} == {}
    page = tmp_path / "page.md"
    page.write_text("# A `title`\n[a](#a-title) [b](#no-title) [c](page.md#a-title) ![d](absent.png)\n")
    assert broken_links(page) == ["#no-title", "absent.png"]


def test_the_readme_leads_to_every_page() -> None:
    readme = without_code(CHECKOUT / "README.md")
    assert [page.name for page in CHECKOUT.glob("docs/*.md") if f"(docs/{page.name}" not in readme] == []


def test_the_generated_tables_are_those_of_the_program() -> None:
    parts = manual.generated_parts(PROGRAM)
    texts = {page.name: page.read_text(encoding="utf-8") for page in PAGES}
    stale = [name for name, text in texts.items() if manual.renewed(text, parts) != text]
    assert stale == [], "run tools/manual.py, as CONTRIBUTING.md says"
    assert all(f"\n| `{case}` |" in texts["catalog.md"] for case in wenobench.cases())

    lacking_a_key = texts["gate.md"].replace("`alpha_margin`, ", "")
    assert manual.renewed(lacking_a_key, parts) == texts["gate.md"] != lacking_a_key


def test_the_python_of_the_readme_runs(tmp_path: Path) -> None:
    (code,) = re.findall(r"```python\n(.*?)```", (CHECKOUT / "README.md").read_text("utf-8"), re.DOTALL)
    subprocess.run([PROGRAM, "new-scheme", "mine"], cwd=tmp_path, check=True)
    subprocess.run([sys.executable, "-c", code + "assert len(flow['rho']) == 200"], cwd=tmp_path, check=True)


@pytest.mark.parametrize(
    ("blocks", "complaint"),
    [
        ("```sh\nwenobench --version\nwenobench lisp\n```", "The status is 2"),
        ("```sh\nwenobench --version  # exits with 1\n```", "The status is 0"),
        ("```sh\nwenobench --version\n```\n```text\nwenobench 0.0\n```", "No command has printed"),
    ],
)
def test_a_page_whose_commands_do_not_work_fails(tmp_path: Path, blocks: str, complaint: str) -> None:
    (tmp_path / "page.md").write_text(blocks + "\n")
    command = [str(CHECKOUT / "tests/install/page_test.sh"), PROGRAM, str(tmp_path / "page.md")]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    assert complaint in done.stdout


@pytest.mark.parametrize(
    ("scheme", "reach", "factor", "first"), [("weno-js7", 3, 240, 547), ("weno-js9", 4, 5040, 22658)]
)
def test_other_codes_scale_our_indicators(scheme: str, reach: int, factor: int, first: int) -> None:
    indicators = wenobench.reconstruct(scheme, np.arange(20) == 10 - reach)["indicators"]
    assert factor * indicators[10, 0] == pytest.approx(first)


def test_roes_flux_lets_a_plane_shock_go_unstable() -> None:
    def largest_v(**settings: str) -> float:
        case = CHECKOUT / "examples/cases/plane-shock.toml"
        return float(np.abs(wenobench.run(case, "weno-z", None, **settings)["v"]).max())

    assert largest_v() < 2e-6
    assert largest_v(form="volume", riemann="hll") < 2e-6
    assert largest_v(form="volume", riemann="roe", positivity="on") > 0.1

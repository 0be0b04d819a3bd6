"""The module against the program, against plain NumPy, and on bad input."""

import csv
import io
import multiprocessing
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wenobench

EXAMPLES = Path(__file__).parents[2] / "examples"
WAVE: dict[str, Any] = {
    "equation": "advection",
    "velocity": 1,
    "x": np.array([0, 2.0]),
    "t_end": np.float32(0.5),
    "boundary": "periodic",
    "smooth": True,
    "initial": [{"u": "sin(pi*x)"}],
    "exact": {"u": "sin(pi*(x - t))"},
}

pytestmark = pytest.mark.filterwarnings("ignore::wenobench.Note")


def program(*arguments: str) -> subprocess.CompletedProcess[str]:
    command = [os.environ.get("WENOBENCH_PROGRAM", "wenobench"), *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_converge_gives_the_rows_of_the_csv() -> None:
    rows = wenobench.converge("euler-1d", "l-hweno", n=np.array([20, 40]), cfl=0.4, splitting="local")
    flags = "--case euler-1d --scheme l-hweno --n 20,40 --cfl 0.4 --splitting local --format csv"
    printed = list(csv.DictReader(io.StringIO(program("converge", *flags.split()).stdout)))
    assert [list(row) for row in rows] == [list(row) for row in printed]
    assert [row["l1"] for row in rows] == [float(row["l1"]) for row in printed]
    assert rows[0]["l1_order"] is None
    assert rows[1]["l1_order"] > 4.5


@pytest.mark.parametrize("norm", ["integral", "l2"])
def test_every_function_takes_a_variable_and_a_norm(norm: str) -> None:
    metric = {"variable": "energy", "norm": norm}
    rows = wenobench.converge("euler-1d", "weno-js", n=[20, 40], **metric)
    density = wenobench.converge("euler-1d", "weno-js", n=[20, 40], norm=norm)
    # E = p / (gamma - 1) + rho u^2 / 2, and u = 1.
    assert rows[1]["l1"] == pytest.approx(density[1]["l1"] / 2)
    flow = wenobench.run("euler-1d", "weno-js", n=40, **metric)
    scored = wenobench.score("euler-1d", flow, **metric)
    assert flow.errors is not None
    for key in ("l1", "l2", "linf"):
        assert flow.errors[key] == rows[1][key]
        assert scored[0][key] == pytest.approx(rows[1][key])
    entry = {"case": "euler-1d", "scheme": "weno-js", "grids": [20, 40], "min_order": 4.5, **metric}
    entry |= {"min_l2_order": 4.5, "max_l2_error": 1}
    assert wenobench.check({"entry": [{**entry, "max_error": 1.1 * rows[1]["l1"]}]})
    assert not wenobench.check({"entry": [{**entry, "max_error": 0.9 * rows[1]["l1"]}]})
    assert wenobench.run("euler-1d", "weno-js", n=20).errors is None
    with pytest.raises(ValueError, match="has no variable"):
        wenobench.converge("euler-1d", "weno-js", variable="depth")


def test_tables_fit_pandas() -> None:
    pandas = pytest.importorskip("pandas")
    assert pandas.DataFrame(wenobench.converge("burgers-1d", ["weno-js", "weno-z"], [20, 40])).shape[0] == 4
    assert len(pandas.DataFrame(wenobench.verify("weno-js"))) > 3
    frame = pandas.DataFrame(wenobench.run("sod", "weno-js", 50))
    assert list(frame) == ["x", "rho", "u", "p"]
    assert 0 < wenobench.score("sod", frame)[0]["l1"] < 0.02


def test_every_setting_is_a_flag_of_the_program() -> None:
    usage = program("run", "--help").stdout
    assert "dt_power" in wenobench.settings()
    assert all("--" + key.replace("_", "-") in usage for key in wenobench.settings())
    assert "sod" in wenobench.cases()
    assert "l-hweno" in wenobench.schemes()
    assert wenobench.__version__ in program("--version").stdout


def test_pip_finds_the_version_where_the_build_does() -> None:
    rule = re.search(r"input = \"(.+)\"\nregex = '(.+)'", (EXAMPLES.parent / "pyproject.toml").read_text())
    assert rule
    assert re.findall(rule[2], (EXAMPLES.parent / rule[1]).read_text()) == [wenobench.__version__]


def test_a_scheme_file_runs_and_a_mistake_in_it_fails_verify(tmp_path: Path) -> None:
    mine = Path(shutil.copy(EXAMPLES / "schemes/my_weno.cpp", tmp_path / "mine.cpp"))
    flow = wenobench.run("sod", mine, n=100)
    np.testing.assert_allclose(flow["rho"], wenobench.run("sod", "weno-js", n=100)["rho"], atol=1e-10)
    assert wenobench.verify(mine)

    mine.write_text(mine.read_text().replace("11 *", "12 *"))
    verdict = wenobench.verify(mine)
    assert not verdict
    assert any(row["expected"] == "11/6" for row in verdict)


def test_a_case_may_be_a_dict() -> None:
    flow = wenobench.run(WAVE, "weno-z", 80)
    assert flow.time == 0.5
    np.testing.assert_allclose(flow["u"], np.sin(np.pi * (flow["x"] - 0.5)), atol=1e-6)
    np.testing.assert_allclose(wenobench.exact(WAVE, 0.25, t=1)["u"], np.sin(-0.75 * np.pi))


def test_a_2d_flow_is_indexed_by_y_and_then_x() -> None:
    flow = wenobench.run("euler-2d", "weno-js", (24, 16), t_end=0.1)
    assert flow["rho"].shape == (17, 25)
    exact = wenobench.exact("euler-2d", flow["x"], flow["y"][:, None], t=0.1)
    np.testing.assert_allclose(flow["rho"], exact["rho"], atol=1e-3)
    error = np.abs(flow["rho"] - exact["rho"]).max()
    assert wenobench.score("euler-2d", flow)[0]["linf"] == pytest.approx(error)


def test_score_finds_a_planted_order() -> None:
    def solution(n: int, kind: type) -> dict[str, Any]:
        x = (np.arange(n) + 0.5) * 2 / n
        return {
            "x": x.astype(kind),
            "u": list(np.sin(np.pi * (x - 0.5)) + 1 / n**2),
            "title": "mine",
            "cfl": 0.4,
        }

    for kind in (np.float64, np.float32):
        rows = wenobench.score(WAVE, [solution(n, kind) for n in (30, 15)])
        assert rows[1]["l1"] == pytest.approx(1 / 30**2, rel=1e-3)
        assert rows[1]["l1_order"] == pytest.approx(2, abs=1e-2)

    holed = solution(20, np.float64)
    holed["u"] = np.ma.masked_greater(holed["u"], 0.9)
    for bad in (holed, {"x": holed["x"], "u": holed["x"] * 1j}, {"x": holed["x"], "u": [1, 2]}, 3):
        with pytest.raises(ValueError, match=r"give|holds|has"):
            wenobench.score(WAVE, [bad])


def test_a_flow_of_cell_averages_scores_as_such() -> None:
    flows = [wenobench.run("burgers-1d", "weno-js", n=n, form="volume") for n in (40, 80)]
    assert flows[0].holds_averages
    assert not wenobench.run("burgers-1d", "weno-js", n=40, form="interpolated").holds_averages
    rows = wenobench.converge("burgers-1d", "weno-js:form=volume", n=[40, 80])
    assert [row["l1"] for row in rows] == pytest.approx([3.629e-5, 1.886e-6], rel=1e-3)
    assert wenobench.score("burgers-1d", flows)[1]["l1"] == pytest.approx(rows[1]["l1"])
    with pytest.raises(ValueError, match="hll or roe"):
        wenobench.run("burgers-1d", "weno-js", form="volume", riemann="hllc")


def test_score_uses_or_refuses_each_coordinate_and_time() -> None:
    x = np.linspace(0, 1, 20, endpoint=False) ** 1.5 * 2
    u = np.sin(np.pi * (x - 0.25)) + 1e-3
    frame = pd.DataFrame({"x": x, "u": u, "t": 0.25, "note": "a", "mach": np.nan})
    data = xr.Dataset({"u": (("time", "x"), [u]), "cfl": 0.4}, {"x": x, "time": [0.25]})
    for solution in (frame.set_index("x"), frame.astype(object), frame.convert_dtypes(), data, data["u"]):
        assert wenobench.score(WAVE, solution)[0]["linf"] == pytest.approx(1e-3)
    dated = xr.Dataset({"u": ("x", u, {"time": 0.25})}, {"x": x})
    assert wenobench.score(WAVE, dated)[0]["time"] == 0.25
    assert wenobench.score(WAVE, frame)[0]["left_out"] == "'mach'; 'note'"

    for bad, words in [
        (frame.assign(x="left"), "coordinate 'x'"),
        (frame.assign(t=np.datetime64("2020-01-01")), "--time"),
        (frame.drop(columns="x").set_index(x), "no column is named 'x'"),
        ({"edges": np.arange(21), "u": u}, "may hold the coordinates"),
    ]:
        with pytest.raises(ValueError, match=words):
            wenobench.score(WAVE, bad)


def test_score_reads_a_matrix_by_its_shapes() -> None:
    formula = "sin(pi*(x - t)) + cos(2*pi*y)"
    plane = WAVE | {"velocity": [1, 0], "y": [0, 2], "initial": {"u": formula}, "exact": {"u": formula}}
    axis = (np.arange(8) + 0.5) / 4
    x, y = axis[:, None], axis[None, :]
    u = np.sin(np.pi * (x - 0.5)) + np.cos(2 * np.pi * y) + 1e-3
    data = xr.Dataset({"u": (("x", "y"), u)}, {"x": axis, "y": axis})
    for solution in ({"x": x, "y": y, "u": u}, {"x": x.T, "y": y.T, "u": u.T}, data, data.to_dataframe()):
        assert wenobench.score(plane, solution)[0]["linf"] == pytest.approx(1e-3)
    x, y = np.meshgrid(axis, axis[::2])
    with pytest.raises(ValueError, match="do not fit"):
        wenobench.score(plane, {"x": x, "y": y, "u": x.T})


def test_check_passes_and_fails() -> None:
    entry = {"case": "burgers-1d", "scheme": "weno-z", "grids": [40, 80], "min_order": 4, "max_error": 1e-4}
    assert wenobench.check({"format": 1, "entry": [entry]})
    verdict = wenobench.check({"format": 1, "entry": [entry | {"scheme": "muscl"}]})
    assert not verdict.passed
    assert verdict[0]["explanation"]


def test_stability_finds_the_known_limit() -> None:
    assert wenobench.stability("upwind5")[0]["max_cfl_1d"] == pytest.approx(1.43, abs=0.01)
    assert wenobench.stability("upwind5", integrator="rk4")[0]["max_cfl_1d"] == pytest.approx(1.73, abs=0.01)


@pytest.mark.parametrize(
    ("keyword", "value"), [("case", "sood"), ("scheme", "absent.cpp"), ("n", 2), ("n", 20.5), ("cfl", -1)]
)
def test_bad_input_has_the_programs_message(keyword: str, value: Any) -> None:
    arguments: dict[str, Any] = {"case": "sod", "scheme": "weno-js", keyword: value}
    with pytest.raises(ValueError) as error:
        wenobench.run(**arguments)
    printed = program("run", *(f"--{key}={item}" for key, item in arguments.items())).stderr
    assert printed == f"wenobench: {error.value}\n"


def test_what_only_python_can_get_wrong() -> None:
    with pytest.raises(ValueError, match="did you mean dt_power"):
        wenobench.run("sod", "weno-js", dtpower=1)
    with pytest.raises(ValueError, match="formulas as text"):
        wenobench.run(WAVE | {"initial": [{"u": np.sin}]}, "weno-js")
    with pytest.raises(ValueError, match="empty"):
        wenobench.verify([])
    with pytest.raises(ValueError, match="both x and y"):
        wenobench.exact("euler-2d", [0.0])
    with pytest.raises(ValueError, match="finite"):
        wenobench.exact("sod", [np.nan])


def test_a_breakdown_has_its_own_exception() -> None:
    with pytest.raises(wenobench.Breakdown, match="broke down on sod"):
        wenobench.run("sod", "weno-js", cfl=5)
    with pytest.raises(wenobench.Breakdown) as error:
        wenobench.converge("sod", "weno-js", [50, 100], cfl=5)
    assert [row["l1"] for row in error.value.rows] == [None, None]


def test_notes_are_warnings() -> None:
    still = WAVE | {"initial": [{"u": "1 + 1e-13*sin(pi*x)"}], "exact": {"u": "1 + 1e-13*sin(pi*(x - t))"}}
    with pytest.warns(wenobench.Note, match="round-off"):
        wenobench.converge(still, "weno-js", [20, 40])


def test_ctrl_c_stops_a_run_that_would_take_many_minutes() -> None:
    # The timer is Python code, so it fires only if the run has released the GIL.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        wenobench.run("euler-1d", "weno-js", 4000, t_end=1e4, dt_power=1)
    signal.signal(signal.SIGINT, previous)
    assert wenobench.run("sod", "weno-js", 50).steps > 0


def finest_error(scheme: str) -> float:
    return float(wenobench.converge("burgers-1d", scheme, [20, 40], threads=2)[-1]["l1"])


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_can_go_on_running() -> None:
    here = finest_error("weno-z")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(finest_error, ["weno-z"]).get(timeout=60) == here


def test_the_example(tmp_path: Path) -> None:
    pytest.importorskip("h5py")
    pytest.importorskip("matplotlib")
    command = [sys.executable, str(EXAMPLES / "python/score_hdf5.py"), "euler-1d", "a.h5", "a.png"]
    output = subprocess.run(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True, check=True).stdout
    assert float(output.split()[-1]) == pytest.approx(5, abs=0.1)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_snapshots_and_a_history_come_with_the_run() -> None:
    flow = wenobench.run("riemann-2d", "weno-z", (12, 10), times=np.array([0.1, 0.2]), history=True)
    assert np.array_equal(flow["rho"], wenobench.run("riemann-2d", "weno-z", (12, 10))["rho"])
    assert [snapshot.time for snapshot in flow.snapshots] == [0.1, 0.2]
    assert np.array_equal(
        flow.snapshots[0]["p"], wenobench.run("riemann-2d", "weno-z", (12, 10), t_end=0.1)["p"]
    )
    assert flow.history is not None and len(flow.history["t"]) == flow.steps + 1
    assert flow.history["sum_rho"][-1] == pytest.approx(flow["rho"].mean())
    with pytest.raises(ValueError, match="never reaches"):
        wenobench.run("sod", "weno-z", times=[7])
    with pytest.raises(wenobench.Breakdown) as caught:
        wenobench.run("shu-osher", "hweno-no-limiter", times=[0.01, 1], history=True)
    assert len(caught.value.snapshots) == 1 and caught.value.history is not None


def test_reconstruct_gives_values_weights_and_indicators() -> None:
    f = np.sin(np.arange(11.0))
    at = {k: np.roll(f, -k) for k in range(-2, 3)}
    candidates = (
        np.stack(
            [2 * at[-2] - 7 * at[-1] + 11 * f, -at[-1] + 5 * f + 2 * at[1], 2 * f + 5 * at[1] - at[2]], axis=1
        )
        / 6
    )
    faces = wenobench.reconstruct("weno-js", f)
    alpha = np.array([0.1, 0.6, 0.3]) / (faces["indicators"] + 1e-6) ** 2
    assert faces["weights"] == pytest.approx(alpha / alpha.sum(axis=1, keepdims=True))
    assert faces["value"] == pytest.approx((faces["weights"] * candidates).sum(axis=1))
    assert list(wenobench.reconstruct("mp5", f)) == ["value"]
    assert wenobench.reconstruct("l-hweno", f, slopes=np.cos(np.arange(11.0)))["weights"].shape == (11, 3)
    for scheme, values, words in [
        ("l-hweno", f, "give slopes"),
        ("weno-z", f * np.nan, "finite"),
        ("weno-z", np.eye(2), "one dimension"),
    ]:
        with pytest.raises(ValueError, match=words):
            wenobench.reconstruct(scheme, values)


def test_the_reference_is_numerical_where_there_is_no_exact_solution() -> None:
    case = {key: value for key, value in WAVE.items() if key != "exact"}
    case["reference"] = {"scheme": "weno-z", "grid": 200}
    x = np.linspace(0.1, 0.9, 5)
    assert wenobench.reference(case, x)["u"] == pytest.approx(wenobench.exact(WAVE, x)["u"], abs=1e-6)
    assert np.array_equal(wenobench.reference(WAVE, x)["u"], wenobench.exact(WAVE, x)["u"])
    with pytest.raises(ValueError, match="outside the domain"):
        wenobench.reference(case, [50])


def test_compare_and_reproduce_give_their_tables(tmp_path: Path) -> None:
    card = wenobench.compare(["weno-js", "weno-z"], ["sod", "lax"], n=40, timings=False)
    assert card and card[0]["measure"] == "Proofs" and len(card.tables["lax"]) == 2
    paper = tmp_path / "p.toml"
    paper.write_text("[[table]]\nname = 'a'\ncase = 'burgers-1d'\nschemes = ['weno-z']\ngrids = [20, 40]\n")
    first = wenobench.reproduce(paper, out=tmp_path / "out", record=True)
    assert first and (tmp_path / "out/tables/a.tex").exists()
    assert first.tables["a"][1]["weno-z l1"] == wenobench.converge("burgers-1d", "weno-z", [20, 40])[1]["l1"]
    assert wenobench.reproduce(paper)[0]["verdict"] == "agrees"
    assert not wenobench.reproduce(paper, cfl=0.2)


def test_a_parameter_may_be_a_keyword() -> None:
    def density(scheme: str, **keywords: Any) -> list[float]:
        return list(wenobench.run("sod", scheme, n=40, **keywords)["rho"])

    assert density("weno-js", epsilon=0.01, cfl=0.3) == density("weno-js:epsilon=0.01", cfl=0.3)
    assert density("weno-js", epsilon=0.01) != density("weno-js")
    assert density("weno-js:epsilon=1e-6", epsilon=0.01) == density("weno-js")
    rows = wenobench.converge("sod", ["weno-js", "teno5"], n=40, cutoff=1e-3)
    assert [row["scheme"] for row in rows] == ["weno-js", "teno5:cutoff=0.001"]
    assert wenobench.reconstruct("weno-js", np.eye(8)[0], epsilon=1e9)["weights"][0, 1] == pytest.approx(0.6)
    with pytest.raises(ValueError, match="did you mean epsilon"):
        density("weno-js", epsilom=0.01)
    with pytest.raises(ValueError, match="give one number"):
        density("weno-js", epsilon=[1, 2])


def test_a_hybrid_and_a_riemann_solver_from_a_file() -> None:
    solver = EXAMPLES / "riemann" / "ausm_plus.cpp"
    flow = wenobench.run("sod", "weno-z", n=100, form="volume", riemann=solver, hybrid=1e-3)
    assert flow.rough_share is not None
    assert 0.05 < flow.rough_share < 0.5
    checks = wenobench.verify(riemann=solver)
    assert checks
    assert {row["check"]: row["verdict"] for row in checks}["keeps_contact"] == "yes"

import gc
import html
import json
import wave
from pathlib import Path
from typing import Any

import nibabel
import numpy as np
import pytest

import sonobem

CORNERS = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, 0, 0], [0, -1, 0], [0, 0, -1]])
FACES = np.array(
    [[0, 1, 2], [1, 3, 2], [3, 4, 2], [4, 0, 2], [1, 0, 5], [3, 1, 5], [4, 3, 5], [0, 4, 5]]
)
WAY = np.array([0.48, 0.6, 0.64])


def test_arrays_go_in_and_come_out_in_their_order(case: dict[str, Any]) -> None:
    points = np.random.default_rng(1).uniform(-2, 2, (7, 3))
    box = {"x": [2, 3], "y": [0, 1], "z": [-1, 1], "points": [3, 4, 5], "nifti": True}
    case["body"] = [{"mesh": (CORNERS, FACES), "material": "water", "name": 'a, "b"\n é'}]
    case["source"] = [{"type": "plane", "direction": WAY, "amplitude": 2j}]
    case["output"] = {
        "probes": np.vstack([points, [0, 0, 0]]),
        "far_field": np.eye(3),
        "quantities": ("velocity", "intensity", "heating"),
        "volume": [box],
        "plane": {"axes": "xz", "offset": 2, "points": np.array([4, 3])},
    }
    result = sonobem.solve(case, progress=False)
    k = 2 * np.pi * result.frequencies / 1500
    plane_wave = 2j * np.exp(1j * np.outer(k, result.points @ WAY))
    assert np.array_equal(result.points[:7], points)
    assert result.regions[7] == 'a, "b"\n é'
    assert result.probes == pytest.approx(plane_wave, abs=2e-3)
    assert result.velocity * 1025 * 1500 == pytest.approx(plane_wave[..., None] * WAY, abs=0.03)
    assert result.intensity[1, 0] * 1025 * 1500 == pytest.approx(2 * WAY, abs=0.02)
    assert result.heating.shape == (2, 8)
    assert result.far_field.shape == (2, 3)
    assert len(result.surface().vertices) == result.runs[0]["vertices"]
    for grid in result.volume(run=1), result.plane(run=1):
        places = np.stack(np.meshgrid(grid.x, grid.y, grid.z, indexing="ij"), -1).squeeze()
        expected = 2j * np.exp(1j * k[1] * places @ WAY)
        assert grid["pressure"] == pytest.approx(expected, abs=2e-3)
        assert grid["velocity"] * 1025 * 1500 == pytest.approx(expected[..., None] * WAY, abs=0.01)
    image = nibabel.load(result.folder / "volume0-1.nii")
    assert image.get_fdata() == pytest.approx(abs(result.volume(run=1)["pressure"]), rel=1e-6)
    for affine in image.get_qform(), image.get_sform():
        assert affine @ [2, 3, 4, 1] == pytest.approx([3000, 1000, 1000, 1])


def test_findings_load_whatever_their_names(tmp_path: Path) -> None:
    runs = [{"frequency_hz": 1, "torque_n_m": [1, None, 3], "mode": "7"}, {"frequency_hz": 2}]
    listed = {"tables": ["lobes.csv"], "files": ["plan.txt"]}
    summary = {"verdict": "trusted", "warnings": [], "runs": runs} | listed
    (tmp_path / "summary.json").write_text(json.dumps(summary))
    (tmp_path / "lobes.csv").write_text("name,level_db\nmain,0\nside,\n")
    result = sonobem.load(tmp_path)
    np.testing.assert_equal(result.values("torque_n_m"), [[1, np.nan, 3], [np.nan] * 3])
    assert result.values("mode").tolist() == ["7", None]
    np.testing.assert_equal(result.tables["lobes"]["level_db"], [0, np.nan])
    assert result.tables["lobes"]["name"].tolist() == ["main", "side"]
    assert result.files == {"plan.txt": tmp_path / "plan.txt"}


def test_an_excessive_error_comes_before_the_verdict(tmp_path: Path) -> None:
    runs = [{"frequency_hz": 1}]
    summary = {"title": "t", "verdict": "trusted", "warnings": [], "runs": runs}
    (tmp_path / "summary.json").write_text(json.dumps(summary | {"excessive_error": 0.14}))
    (tmp_path / "probes.csv").write_text("x,y,z,re,im\n0,0,0,1,2\n")
    result = sonobem.load(tmp_path)
    assert repr(result) == "<sonobem.Result 't': 1 runs, error 14%, trusted>"
    np.testing.assert_equal(result.probe_errors, [[np.nan]])


def test_field_and_load_give_what_solve_does(case: dict[str, Any], tmp_path: Path) -> None:
    asked = {"probes": [[2, 0, 0], [0, 3, 0]], "quantities": ["velocity"]}
    solved = sonobem.solve(case | {"output": asked}, tmp_path / "a b+c", progress=False)
    again = sonobem.field(solved, progress=False, threads=1, **asked)
    assert again.velocity == pytest.approx(solved.velocity, rel=1e-9)
    assert again.runs[1]["bodies"] == solved.runs[1]["bodies"]
    assert np.array_equal(sonobem.load(tmp_path / "a b+c").probes, solved.probes)
    assert "Converged, and passed" in html.unescape(solved._repr_html_())
    assert solved.far_field.shape == solved.far_field_errors_db.shape == (2, 0)
    assert solved.probe_errors.shape == (2, 2) and np.all(solved.probe_errors > 0)
    assert again.probe_errors == pytest.approx(solved.probe_errors, rel=1e-5)
    assert np.all(solved.values("target_strength_error_db") > 0)
    extinction = solved.values("extinction_cross_section_m2")
    assert extinction.tolist() == solved.charts[0]["series"][0]["y"]
    assert solved.values("direction").tolist() == [[1, 0, 0]] * 2
    assert solved.values("bodies")[1] == solved.runs[1]["bodies"]
    with pytest.raises(sonobem.InputError, match="the runs have run, frequency_hz"):
        solved.values("extinction")
    sonobem.solve(case | {"frequency": 100}, tmp_path / "a b+c", progress=False)
    with pytest.raises(sonobem.InputError, match="changed since"):
        solved.surface()
    folder = again.folder
    del again
    gc.collect()
    assert not folder.exists()


@pytest.mark.filterwarnings("ignore:.*top of the pulse's band")
def test_a_waveform_comes_back_delayed(case: dict[str, Any], tmp_path: Path) -> None:
    def ping(time: Any) -> Any:
        return np.exp(-(((time - 0.03) / 0.006) ** 2))

    times = np.arange(0, 0.06, 5e-4)
    del case["frequency"]
    case["body"][0] |= {"radius": 0.01, "element_size": 0.006}
    case |= {"pulse": {"waveform": (times, ping(times))}, "output": {"probes": [[30, 0, 0]]}}
    result = sonobem.solve(case, tmp_path, progress=False)
    assert result.signals[0, 0] == pytest.approx(ping(result.times - 0.02), abs=3e-3)
    with wave.open(str(tmp_path / "signals-0.wav")) as sound:
        assert sound.getframerate() == result.summary["signals"]["rate_hz"]
        samples = np.frombuffer(sound.readframes(sound.getnframes()), "<i4") / 2**31
    assert samples * result.summary["signals"]["peak_pa"] == pytest.approx(
        result.signals[0, 0], abs=1e-8
    )
    upstream = sonobem.field(result, probes=np.array([-90, 0, 0]), progress=False)
    assert upstream.signals[0, 0] == pytest.approx(ping(upstream.times + 0.06), abs=3e-3)


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"exteriour": "air"}, sonobem.InputError, '^exteriour is an unknown key.*"exterior"'),
        ({"name": object()}, sonobem.InputError, "name cannot be a object"),
        ({"output": {"probes": np.zeros((3, 5))}}, sonobem.InputError, "rows of x,y,z"),
        ({"output": {"probes": np.ones((2, 3)) * 1j}}, sonobem.InputError, "real numbers"),
        ({"body": {"mesh": (CORNERS, FACES + 1)}}, sonobem.InputError, "from 0 to 5"),
        ({"frequency": "70 kHz"}, sonobem.LimitError, "vertices"),
    ],
)
def test_messages_become_exceptions(
    case: dict[str, Any], change: dict[str, Any], error: type[Exception], words: str
) -> None:
    case["body"][0] |= {"radius": 1000, "unit": "cm"}
    with pytest.raises(error, match=words):
        sonobem.check(case | change)


def test_a_failed_run_is_raised_with_its_result(case: dict[str, Any]) -> None:
    with (
        pytest.warns(sonobem.SonobemWarning, match="did not converge"),
        pytest.raises(sonobem.UntrustworthyError, match="max_iterations") as raised,
    ):
        sonobem.solve(case | {"solver": {"max_iterations": 1}}, progress=False)
    assert raised.value.result.verdict == "failed"


def test_check_gives_its_text_and_its_values(case: dict[str, Any]) -> None:
    plan = sonobem.check(case)
    assert plan == plan["text"]
    assert plan[:4] == "body"
    assert plan.seconds == pytest.approx(sum(plan["phases"].values()))
    assert plan["operator_bytes"] < plan.memory_bytes < plan["available_bytes"]
    result = sonobem.solve(case, progress=False)
    assert plan["unknowns"] == result.runs[-1]["unknowns"]
    assert list(plan["phases"]) == ["starting", *result.phase_seconds]
    assert sum(result.phase_seconds.values()) == pytest.approx(result.summary["seconds"])


def test_paths_follow_the_working_directory(
    case: dict[str, Any], tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    sonobem.check(case)
    monkeypatch.chdir(tmp_path)
    lines = [f"v {x} {y} {z}" for x, y, z in CORNERS] + [f"f {a} {b} {c}" for a, b, c in FACES + 1]
    Path("gem.obj").write_text("\n".join(lines))
    assert "gem" in sonobem.check(case | {"body": {"mesh": "gem.obj", "material": "bone"}})

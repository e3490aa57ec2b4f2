"""Scans as nibabel writes them, and images as it reads them."""

import subprocess
from pathlib import Path
from typing import Any

import nibabel
import numpy as np
import pytest
from conftest import ROOT

import sonobem

SHAPE = (30, 26, 22)
TURN = nibabel.eulerangles.euler2mat(0.4, -0.7, 2.5)
STEPS = TURN @ np.diag([-0.9, 1.0, 1.2])
CENTRE = np.array([10.0, -20.0, 30.0])
AFFINE = nibabel.affines.from_matvec(STEPS, CENTRE - STEPS @ (np.array(SHAPE) - 1) / 2)
PLACES = nibabel.affines.apply_affine(AFFINE, np.moveaxis(np.indices(SHAPE), 0, -1))
DEPTH = 11 - np.linalg.norm(PLACES - CENTRE, axis=-1)
LABELS = ((DEPTH > 0).astype(int) + (DEPTH > 3)).astype(np.uint8)


def saved(kind: str, folder: Path) -> Path:
    image: Any = nibabel.Nifti1Image(LABELS, AFFINE)
    if kind == "second":
        image = nibabel.Nifti2Image(LABELS.astype(np.int16), AFFINE)
    elif kind == "four axes, big-endian floats":
        header = nibabel.Nifti1Header(endianness=">")
        image = nibabel.Nifti1Image(LABELS[..., None].astype(">f4"), AFFINE, header)
    elif kind == "quaternion":
        image.set_qform(AFFINE, 1)
        image.set_sform(None, 0)
    elif kind == "metres":
        image = nibabel.Nifti1Image(LABELS, np.diag([1e-3, 1e-3, 1e-3, 1]) @ AFFINE)
        image.header.set_xyzt_units("meter")
    file = folder / ("labels.hdr" if kind == "pair" else "labels.nii.gz")
    nibabel.save(image, file)
    return file


@pytest.mark.parametrize(
    "kind", ["first", "second", "four axes, big-endian floats", "quaternion", "metres", "pair"]
)
def test_mesh_puts_the_surfaces_of_any_nifti_in_their_place(kind: str, tmp_path: Path) -> None:
    made = tmp_path / "tissues.obj"
    subprocess.run([ROOT / "sonobem", "mesh", saved(kind, tmp_path), "-o", made], check=True)
    lines = made.read_text().splitlines()
    vertices = np.array([line.split()[1:] for line in lines if line.startswith("v ")], float)
    radii = np.linalg.norm(1000 * vertices - CENTRE, axis=1)
    assert np.minimum(abs(radii - 11), abs(radii - 8)).max() < 0.15


def plan(folder: Path, **source: Any) -> dict[str, Any]:
    bone = {"density": 1850, "speed": 2800, "attenuation": "8 dB/cm/MHz"}
    skull = bone | {"name": "skull", "conductivity": 0.32, "heat_capacity": 1313}
    return {
        "frequency": "100 kHz",
        "exterior": "water",
        "accuracy": 0.03,
        "scan": {"file": saved("first", folder), "tissues": {1: skull, 2: {"material": "brain"}}},
        "source": [{"type": "bowl", "radius": "12 mm", "focal_length": "25 mm"} | source],
        "sonication": {"duration": "0.5 min", "duty_cycle": 0.5},
        "output": {"image": True, "probes": [PLACES[14, 11, 9] / 1000]},
    }


def test_images_overlay_the_scan_and_another_amplitude_needs_no_solve(tmp_path: Path) -> None:
    pose = tmp_path / "trajectory.txt"
    matrix = nibabel.affines.from_matvec(TURN, CENTRE - 25 * TURN[:, 2])
    np.savetxt(pose, matrix, "%.6f", header="from the navigator")
    results = tmp_path / "results"
    first = sonobem.solve(plan(tmp_path, pose=pose, amplitude="0.1 MPa"), results, progress=False)
    assert np.allclose(first.runs[0]["target"]["position"], CENTRE / 1000, atol=1e-7)
    images: Any = {
        name: nibabel.load(results / f"image-0-{name}.nii.gz")
        for name in ("pressure", "phase", "temperature", "cem43")
    }
    for image in images.values():
        assert image.shape == SHAPE
        assert np.allclose([image.get_sform(), image.get_qform()], AFFINE, atol=1e-4)
    values = {name: image.get_fdata() for name, image in images.items()}
    pressure = values["pressure"] * np.exp(1j * values["phase"])
    assert pressure[14, 11, 9] == pytest.approx(first.probes[0, 0], rel=0.005)
    skull, brain = first.runs[0]["tissues"]
    assert values["pressure"][LABELS == 2].max() == pytest.approx(brain["peak_pa"], rel=0.03)
    assert values["temperature"].max() - 37 == pytest.approx(skull["temperature_rise_c"], rel=0.04)
    assert values["cem43"].max() == pytest.approx(skull["cem43_min"], rel=0.1)

    louder = plan(tmp_path, pose=pose, amplitude="0.2 MPa")
    louder["sonication"]["duty_cycle"] = 0.25
    second = sonobem.solve(louder, results, progress=False)
    assert any(notice.startswith("Resumed: 1 of 1") for notice in second.summary["notices"])
    rise = second.runs[0]["tissues"][0]["temperature_rise_c"]
    assert rise == pytest.approx(2 * skull["temperature_rise_c"], rel=1e-4)
    stored = sonobem.field(second, probes=[CENTRE / 1000], progress=False)
    assert stored.runs[0]["tissues"][0]["temperature_rise_c"] == pytest.approx(rise, rel=0.01)


def test_a_power_beside_a_loss_per_megahertz_is_refused(tmp_path: Path) -> None:
    case = plan(tmp_path, target=CENTRE / 1000, direction=[1, 0, 0])
    case["scan"]["tissues"][1]["power"] = 2
    with pytest.raises(sonobem.InputError, match="per MHz"):
        sonobem.check(case)

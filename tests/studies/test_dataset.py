"""What a dataset promises to those who read it."""

import json
import math
from concurrent.futures import ThreadPoolExecutor

import pytest
import xarray

import plates
from plates.studies.data import solving as execution


def test_sweeps_in_threads_keep_their_own_values(monkeypatch):
    def swept(psi):
        axes = {"aspect": {"from": 0.5, "to": 3, "points": 60}}
        return plates.sweep("panel", axes, sigma_x=1, psi=psi)

    monkeypatch.setattr(execution, "_LARGEST_BATCH", 7)
    gradients = [1, 0.5, 0, -1]
    alone = list(map(swept, gradients))
    with ThreadPoolExecutor(4) as threads:
        for together, expected in zip(threads.map(swept, gradients), alone, strict=True):
            xarray.testing.assert_allclose(together["k"], expected["k"], rtol=1e-9)


def test_a_closed_dataset_does_not_read_a_rebuilt_file(tmp_path):
    path = tmp_path / "dataset.nc"
    plates.sweep("panel", {"aspect": [1, 2]}, tau=1).to_netcdf(path)
    with plates.open_results(path) as dataset:
        pass
    plates.sweep("panel", {"aspect": [3, 4]}, tau=1).to_netcdf(tmp_path / "new.nc")
    (tmp_path / "new.nc").replace(path)
    with pytest.raises(plates.InputError, match="has changed since it was opened"):
        dataset["k"].load()


def test_the_attributes_name_their_conventions_and_hold_strict_json():
    dataset = plates.sweep("panel", {"psi": [1, -1]}, aspect="inf", sigma_x=1)
    assert dataset.attrs["Conventions"].startswith("CF-")
    assert {"numpy_version", "scipy_version"} <= set(dataset.attrs)
    fixed = json.loads(dataset.attrs["fixed"], parse_constant=pytest.fail)
    assert fixed["aspect"] == math.inf
    assert dataset.plates.solve(psi=1)["k"] == pytest.approx(4)

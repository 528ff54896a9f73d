"""Python's functions and the commands on dask, and who may reach a cluster that we start."""

import json
import socket
import ssl
import sys
import urllib.error
import urllib.request

import pandas
import psutil
import pytest
import xarray
from conftest import run
from distributed import Client, Security, get_task_stream
from typer.testing import CliRunner

import plates
from plates.cli.app import app
from plates.execution.cluster import Placement
from plates.execution.cores import usable_cores
from plates.execution.local import local_cluster

PANELS = pandas.DataFrame({"a": 2000, "b": 1000, "t": [8, 12], "fy": 355, "tau": 130})
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def test_the_functions_and_the_command_use_the_callers_cluster(tmp_path):
    PANELS.to_csv(tmp_path / "p.csv", index=False)
    swept, checked = plates.sweep("ellipse", {"aspect": [1, 2]}), plates.check_panels(PANELS)
    options = {"processes": False, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=1, protocol="tcp", set_as_default=True, **options) as client:

        def on_dask(call):
            with get_task_stream(client) as tasks:
                result = call()
            assert tasks.data
            return result

        xarray.testing.assert_equal(
            on_dask(lambda: plates.sweep("ellipse", {"aspect": [1, 2]})), swept
        )
        pandas.testing.assert_frame_equal(on_dask(lambda: plates.check_panels(PANELS)), checked)
        sized = on_dask(lambda: plates.size_panels(PANELS[:1], thicknesses=[8, 12]))
        assert sized["t"].tolist() == [12]
        words = [
            "check",
            str(tmp_path / "p.csv"),
            "--json",
            "--scheduler",
            client.scheduler.address,
        ]
        printed = on_dask(lambda: CliRunner().invoke(app, words)).stdout
        assert [row["verdict"] for row in json.loads(printed)] == ["fail", "pass"]
        # A sweep within the user's own task stays on its worker.
        assert client.submit(plates.sweep, "ellipse", {"aspect": [1, 2]}).result().equals(swept)


@pytest.mark.slow
def test_a_local_cluster_is_on_loopback_and_admits_only_the_holder_of_its_keys():
    def listening():
        processes = [psutil.Process(), *psutil.Process().children()]
        return {c.laddr for p in processes for c in p.net_connections() if c.status == "LISTEN"}

    before = listening()
    with local_cluster(Placement(), 1) as cluster:
        cluster.client.wait_for_workers(1)
        ports, addresses = listening() - before, [cluster.client.scheduler.address]
        addresses += cluster.client.nthreads()
        assert {host for host, _ in ports} == {"127.0.0.1"}
        assert all(address.startswith("tls://") for address in addresses)
        encrypted = {int(address.rpartition(":")[2]) for address in addresses}
        stranger = Security.temporary().get_connection_args("client")["ssl_context"]
        stranger.verify_mode = ssl.CERT_NONE
        for host, port in ports:
            if port in encrypted:
                with pytest.raises(OSError), socket.create_connection((host, port), 30) as plain:
                    greeting = stranger.wrap_socket(plain).recv(1)
                    raise ConnectionError if not greeting else AssertionError("it was let in")
            else:
                with pytest.raises(urllib.error.HTTPError, match="404"):
                    DIRECT.open(f"http://{host}:{port}/health")


@pytest.mark.slow
def test_the_dashboard_is_served_on_request():
    with local_cluster(Placement(dashboard="127.0.0.1:0"), 1) as cluster:
        assert b"Bokeh" in DIRECT.open(cluster.client.dashboard_link).read()


@pytest.mark.slow
def test_a_script_without_a_main_guard_runs_once(tmp_path):
    (tmp_path / "own.py").write_text(
        "import os, plates\n"
        "@plates.model({'pid': 'its process'}, seconds=1)\n"
        "def where(x):\n"
        "    return os.getpid()\n"
    )
    (tmp_path / "script.py").write_text(
        "import os, plates\n"
        "found = plates.sweep('own.py:where', {'x': range(40)})\n"
        "print(os.getpid() in found['pid'])\n"
    )
    done = run(sys.executable, "script.py", cwd=tmp_path)
    assert (done.stdout, done.stderr) == (f"{usable_cores() == 1}\n", "")

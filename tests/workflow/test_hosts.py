"""One study across three hosts, which are network namespaces that the test makes. It needs root."""

import json
import os
import subprocess
import sys
from contextlib import ExitStack

import pytest
from conftest import run
from distributed import Security

import plates

HEAD, PORT = "10.77.0.1", 8786  # the namespaces have no route to anywhere else
# Each worker holds its first point until both have one. Then that of host 2 dies.
OWN = """
import os, pathlib, time, plates
from helper import doubled

@plates.model({"y": "a result", "host": "where it was solved"}, seconds=1)
def across(x):
    host, marks = int(os.environ["HOST_NUMBER"]), pathlib.Path(os.environ["MARKS"])
    assert not os.listdir(os.environ["WORKING_FOLDER"])
    (marks / str(host)).touch()
    for _ in range(1200):
        if len(os.listdir(marks)) == 2:
            break
        time.sleep(0.1)
    if host == 2:
        os._exit(1)
    return {"y": doubled(x), "host": host}
"""


@pytest.fixture
def hosts():
    """The command that enters each. The first holds the bridge that joins them."""

    def ip(*words):
        subprocess.run(["ip", *words], check=True)

    names = [f"plates-{os.getpid()}-{number}" for number in range(3)]
    with ExitStack() as stack:
        for name in names:
            ip("netns", "add", name)
            stack.callback(ip, "netns", "delete", name)
            ip("-n", name, "link", "set", "lo", "up")
        ip("-n", names[0], "link", "add", "eth0", "type", "bridge")
        for number, name in enumerate(names):
            if number:
                peer = ("peer", "name", "eth0", "netns", name)
                ip("-n", names[0], "link", "add", f"to{number}", "type", "veth", *peer)
                ip("-n", names[0], "link", "set", f"to{number}", "master", "eth0", "up")
            ip("-n", name, "address", "add", f"10.77.0.{number + 1}/24", "dev", "eth0")
            ip("-n", name, "link", "set", "eth0", "up")
        yield [["ip", "netns", "exec", name] for name in names]


@pytest.mark.hosts
def test_a_study_crosses_hosts_with_no_shared_folder_and_outlives_a_worker(folder, hosts, tmp_path):
    (folder / "own.py").write_text(OWN)
    (folder / "helper.py").write_text("def doubled(x):\n    return 2 * x\n")
    folder.study("s", "{model: 'own.py:across', sweep: {x: {from: 1, to: 12, step: 1}}}")
    (tmp_path / "marks").mkdir()
    keys = Security.temporary().get_tls_config_for_role("worker")
    pair = {part: str(tmp_path / f"{part}.pem") for part in ("cert", "key")}
    for part in pair:
        (tmp_path / f"{part}.pem").write_text(keys[part])
    tls = {"ca-file": pair["cert"]} | dict.fromkeys(("client", "scheduler", "worker"), pair)
    (tmp_path / "dask.yaml").write_text(json.dumps({"distributed": {"comm": {"tls": tls}}}))
    env = folder.env | {
        "DASK_CONFIG": str(tmp_path / "dask.yaml"),
        "MARKS": str(tmp_path / "marks"),
    }
    env["WORKING_FOLDER"], address = str(folder.path), f"tls://{HEAD}:{PORT}"
    dask = [sys.executable, "-m", "dask"]
    scheduler = [*dask, "scheduler", "--host", HEAD, "--protocol", "tls", "--no-dashboard"]
    worker = [*dask, "worker", address, "--nthreads", "1", "--no-nanny", "--no-dashboard"]
    # `ip netns exec` gives each its own mounts, so this hides the folder from that worker alone.
    apart = ["sh", "-c", 'mount -t tmpfs none "$WORKING_FOLDER" && exec "$@"', "sh"]
    with ExitStack() as stack:
        started = []
        for number, command in enumerate([scheduler, apart + worker, apart + worker]):
            own = env | {"HOST_NUMBER": str(number)}
            started.append(subprocess.Popen(hosts[number] + command, cwd=tmp_path, env=own))
            stack.callback(started[-1].wait)
            stack.callback(started[-1].kill)
        settings = ("--config", f"scheduler={address}", "connect_seconds=60", "shard_seconds=6")
        command = folder.command("results/s/table.csv", *settings)
        done = run(*hosts[0], *command, cwd=folder.path, env=env)
        assert done.returncode == 0, done.stderr
        assert [process.poll() for process in started] == [None, None, 1]
    with plates.open_results(folder / "results/s/dataset.nc") as dataset:
        assert dataset["y"].values.tolist() == list(range(2, 26, 2))
        assert set(dataset["host"].values.tolist()) == {1}

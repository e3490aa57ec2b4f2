#!/usr/bin/env python3
"""Tests a cluster across network namespaces, with a secret, 1 Gbit/s and 1 ms on each wire.

Usage: network.py [SCENARIO...]
Each scenario must give the far field of one process. A silent worker is found after a minute, so
all of them take ten minutes. SONOBEM names another launcher.
"""

import csv
import math
import os
import re
import secrets
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from namespaces import Host, enter, ip

SONOBEM = Path(os.environ.get("SONOBEM", Path(__file__).resolve().parents[1] / "sonobem")).resolve()
TOLERANCE = 1e-4
PATIENCE = 400
CASE = """\
frequency = {frequency}
exterior = "water"
[[body]]
shape = "ellipsoid"
semi_axes = [{length}, 0.5, 0.4]
element_size = 0.1
material = "fat"
[[source]]
type = "plane"
direction = [1, 1, 1]
[solver]
backend = "{backend}"
compression_tolerance = {tolerance}
[output]
far_field = [[1, 1, 1], [-1, -1, -1], [0, 0, 1], [1, 0, 0]]
"""
CASES: dict[str, dict[str, object]] = {
    "multipole": {"frequency": 2200, "length": 9, "backend": "multipole"},
    "hmatrix": {"frequency": 2200, "length": 5, "backend": "hmatrix"},
    "sweep": {
        "frequency": "{ from = 1000, to = 2000, count = 40 }",
        "length": 1,
        "backend": "auto",
    },
}


class Program:
    def __init__(self, host: Host, *words: str) -> None:
        self.host = host
        self.log = Path(f"{host.name}.log")
        with self.log.open("w") as log:
            self.process = subprocess.Popen(host.command(SONOBEM, *words), stdout=log, stderr=log)

    def hear(self, words: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while True:
            ended = self.process.poll() is not None or time.monotonic() > deadline
            if words in self.log.read_text():
                return
            if ended:
                sys.exit(f"{self.host.name} did not say {words!r}:\n{self.log.read_text()}")
            time.sleep(0.02)


@contextmanager
def running(host: Host, *words: str) -> Iterator[Program]:
    program = Program(host, *words)
    try:
        yield program
    finally:
        program.process.kill()
        program.process.wait()


class Cluster:
    """Three workers that have joined, and a client that solves on them."""

    def __init__(self, stack: ExitStack, hosts: list[Host], case: str, output: str) -> None:
        self._stack = stack
        self._hosts = hosts
        self.workers: list[Program] = []
        for _ in range(3):
            self.add_worker()
        self.workers[0].hear("the cluster has 3 workers")
        words = "solve", f"{case}.toml", "-o", output, "--cluster", hosts[1].address
        self.client = stack.enter_context(running(hosts[0], *words))

    def add_worker(self) -> Program:
        host = self._hosts[1 + len(self.workers)]
        words = "worker", "--threads", "1", "--bind", host.address, "--join", self._hosts[1].address
        self.workers.append(self._stack.enter_context(running(host, *words)))
        self.workers[-1].hear("listening on")
        return self.workers[-1]


def calm(cluster: Cluster) -> None:
    cluster.client.hear("through the busiest worker")


def cut(cluster: Cluster) -> None:
    cluster.client.hear("The workers hold")
    cluster.workers[1].host.cut = True
    cluster.client.hear(f"Lost worker {cluster.workers[1].host.address}")


def cut_between_workers(cluster: Cluster) -> None:
    cluster.client.hear("The workers hold")
    ip(f"-n {cluster.workers[1].host.name} route add blackhole {cluster.workers[2].host.address}")
    cluster.client.hear("Lost worker")


def freeze(cluster: Cluster) -> None:
    cluster.client.hear("The workers hold")
    cluster.workers[2].process.send_signal(signal.SIGSTOP)
    late = cluster.add_worker()
    cluster.client.hear(f"Lost worker {cluster.workers[2].host.address}")
    cluster.workers[2].process.send_signal(signal.SIGCONT)
    late.hear("assembled in")


def join(cluster: Cluster) -> None:
    cluster.workers[0].hear("solving")
    late = cluster.add_worker()
    cluster.client.hear(f"Worker {late.host.address}:5701 has joined")
    late.hear("solved")


SCENARIOS: dict[str, tuple[str, Callable[[Cluster], None]]] = {
    "calm": ("multipole", calm),
    "cut": ("hmatrix", cut),
    "cut-between-workers": ("multipole", cut_between_workers),
    "freeze": ("multipole", freeze),
    "join": ("sweep", join),
}


def far_field(folder: str) -> list[float]:
    with Path(folder, "far_field.csv").open() as lines:
        return [float(row[part]) for row in csv.DictReader(lines) for part in ("re", "im")]


def passes(name: str, hosts: list[Host]) -> bool:
    case, act = SCENARIOS[name]
    Path(f"{case}.toml").write_text(CASE.format(**CASES[case], tolerance=TOLERANCE))
    subprocess.run([SONOBEM, "solve", f"{case}.toml", "-q", "-o", case], check=True)
    started = time.monotonic()
    with ExitStack() as stack:
        cluster = Cluster(stack, hosts, case, name)
        act(cluster)
        cluster.client.hear("Results are in")
        status = cluster.client.process.wait(PATIENCE)
    error = math.dist(far_field(name), far_field(case)) / math.hypot(*far_field(case))
    print(f"{name}: status {status}, off by {error:.1e}, {time.monotonic() - started:.0f} s")
    print("  MB on each wire:", *(f"{host.traffic / 1e6:.1f}" for host in hosts))
    for line in re.findall("(?:Lost|A product).*", cluster.client.log.read_text()):
        print(" ", line)
    return status == 0 and error <= TOLERANCE


def main() -> None:
    names = sys.argv[1:] or list(SCENARIOS)
    if not set(names) <= set(SCENARIOS):
        sys.exit(f"The scenarios are {', '.join(SCENARIOS)}.")
    # A checkout builds itself while it can still download.
    subprocess.run([SONOBEM, "--version"], check=True, stdout=subprocess.DEVNULL)
    enter()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    os.environ["SONOBEM_CLUSTER_SECRET"] = secrets.token_hex(24)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["SONOBEM_JAVA_OPTS"] = f"-Xmx1g -Djava.io.tmpdir={folder}"
        verdicts = [
            passes(name, [Host(10 * place + i, 1e9, 1e-3) for i in range(1, 6)])
            for place, name in enumerate(names)
        ]
    print(f"{sum(verdicts)} passed, {verdicts.count(False)} failed")
    sys.exit(not all(verdicts))


if __name__ == "__main__":
    main()

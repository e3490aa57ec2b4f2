"""A private network: a namespace for each host, wired to one bridge that leads nowhere else.

The wires are TAP devices joined by threads, which delay frames and limit their rate on any kernel.
"""

import fcntl
import os
import queue
import shutil
import struct
import subprocess
import sys
import threading
import time
from pathlib import Path

TUNSETIFF = 0x400454CA
TAP_WITHOUT_HEADER = 0x1002
MTU = "9000"
INSIDE = "SONOBEM_TEST_NETWORK"
Frames = queue.SimpleQueue[tuple[float, bytes]]


def enter() -> None:
    """Starts this script again with a network and mounts of its own, or says why it cannot."""
    if INSIDE in os.environ:
        subprocess.run(["mount", "-t", "tmpfs", "none", "/run"], check=True)
        ip("link add name switch type bridge")
        ip("link set switch up")
        return
    unshare = ["unshare", "--net", "--mount", *(["--map-root-user"] if os.geteuid() else [])]
    if not (shutil.which("unshare") and shutil.which("ip")):
        sys.exit("This needs unshare and ip. On Debian, install util-linux and iproute2.")
    probe = subprocess.run([*unshare, "ip", "tuntap", "add", "mode", "tap"], capture_output=True)
    if probe.returncode:
        sys.exit(
            "Nothing was tested: this lacks the rights to make network namespaces and TAP devices"
            f" ({probe.stderr.decode().strip()}). Run it as root."
        )
    os.execvpe(unshare[0], [*unshare, sys.executable, *sys.argv], os.environ | {INSIDE: "1"})


def ip(words: str) -> None:
    subprocess.run(["ip", *words.split()], check=True)


class Host:
    """A namespace with one address. `traffic` counts the frames of its wire, both ways."""

    def __init__(self, number: int, bits_per_second: float, delay: float) -> None:
        self.name = f"host{number}"
        self.address = f"10.77.0.{number}"
        self.cut = False
        self._counts = [0, 0]
        self._rate = bits_per_second / 8
        self._delay = delay
        ends = _tap(f"in{number}"), _tap(f"out{number}")
        ip(f"netns add {self.name}")
        ip(f"link set in{number} netns {self.name}")
        ip(f"link set out{number} mtu {MTU} master switch up")
        ip(f"-n {self.name} link set lo up")
        ip(f"-n {self.name} link set in{number} mtu {MTU} up")
        ip(f"-n {self.name} address add {self.address}/24 dev in{number}")
        for way in 0, 1:
            frames: Frames = queue.SimpleQueue()
            threading.Thread(target=self._take, args=(way, ends[way], frames), daemon=True).start()
            threading.Thread(target=_give, args=(ends[1 - way], frames), daemon=True).start()

    @property
    def traffic(self) -> int:
        return sum(self._counts)

    def command(self, *words: str | Path) -> list[str]:
        return ["ip", "netns", "exec", self.name, *map(str, words)]

    def _take(self, way: int, end: int, frames: Frames) -> None:
        free = 0.0
        while True:
            frame = os.read(end, 1 << 16)
            if not self.cut:
                self._counts[way] += len(frame)
                free = max(free, time.monotonic()) + len(frame) / self._rate
                frames.put((free + self._delay, frame))


def _give(end: int, frames: Frames) -> None:
    while True:
        due, frame = frames.get()
        if (wait := due - time.monotonic()) > 0:
            time.sleep(wait)
        os.write(end, frame)


def _tap(name: str) -> int:
    end = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(end, TUNSETIFF, struct.pack("16sH22x", name.encode(), TAP_WITHOUT_HEADER))
    return end

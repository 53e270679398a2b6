"""Running a command as a whole process, with its time and memory."""

import os
import subprocess
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_EVERY = 0.05  # seconds


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    cpu_seconds: float  # 0 on Windows
    megabytes: float  # the most that the process was seen to hold


def cost_of(command: Sequence[str | Path], folder: Path) -> Cost:
    start, used = time.perf_counter(), _children_cpu()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    with ThreadPoolExecutor() as watcher:
        peak = watcher.submit(_peak_memory, process.pid)
        output, _ = process.communicate()
        seconds = time.perf_counter() - start
    if process.returncode:
        raise SystemExit(f"{command} failed:\n{output.decode(errors='replace')}")
    return Cost(seconds, _children_cpu() - used, peak.result() / 1e6)


def _children_cpu() -> float:
    return os.times().children_user + os.times().children_system


def _peak_memory(pid: int) -> int:
    peak = 0
    with suppress(psutil.Error):  # it has ended
        process = psutil.Process(pid)
        while True:
            peak = max(peak, process.memory_info().rss)
            time.sleep(_SAMPLE_EVERY)
    return peak

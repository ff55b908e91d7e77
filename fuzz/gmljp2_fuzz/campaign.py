"""Fuzzes one target in this process: `python -m gmljp2_fuzz.campaign TARGET SECONDS FOLDER`.

libFuzzer stops at the first crash, so findings are caught here, and it sees only coverage.
"""

import json
import os
import re
import resource
import signal
import sys
import time
import traceback
from pathlib import Path
from random import Random
from typing import NoReturn
from zipfile import BadZipFile

import atheris

# numba cannot compile instrumented bytecode.
_COMPILED = [f"gmljp2_reference.codestream.{name}" for name in ("mq", "passes")]

with atheris.instrument_imports(include=["gmljp2_reference"], exclude=_COMPILED):
    from gmljp2_fuzz.mutation import Mutator
    from gmljp2_fuzz.sample import Sample
    from gmljp2_fuzz.seeds import LARGEST
    from gmljp2_fuzz.targets import TARGETS
    from gmljp2_generators.recipes.families import DGIWG
    from gmljp2_reference.profiles import all_rules

    all_rules()

_SLOW_SECONDS = 10
_HUNGRY_KIB = 1 << 20
_ADDRESS_SPACE = 6 << 30


class TooSlow(BaseException):
    """Not an `Exception`, so that nothing on the way up takes it for a rule's crash."""


class Campaign:
    def __init__(self, name: str, seconds: float, folder: Path) -> None:
        self.target, self.seconds, self.folder = TARGETS[name], seconds, folder
        seeds = (Sample.from_bytes(path.read_bytes()) for path in sorted((folder.parent / "seeds").iterdir()))
        self.seeds = list(filter(self.target.takes, seeds))
        self.findings: set[str] = set()
        self.executions = 0
        self.started: tuple[float, float] | None = None

    def mutate(self, data: bytes, most: int, seed: int) -> bytes:
        """Seeds are drawn as the run goes on, not all run first. The clock starts with the first mutation."""
        self.started = self.started or (time.monotonic(), time.process_time())
        random = Random(seed)
        grown = _unpacked(data) if random.random() < 0.6 else None
        sample = grown or random.choice(self.seeds)
        packed = Mutator(self.target.weights, self.seeds, random).mutate(sample).to_bytes()
        return packed if len(packed) <= most else data

    def execute(self, data: bytes) -> None:
        if sample := _unpacked(data):
            self._try(sample)
        if self.started:
            self.executions += 1
            if time.monotonic() - self.started[0] > self.seconds:
                self._finish(time.process_time() - self.started[1])

    def _try(self, sample: Sample) -> None:
        peak = _peak_kib()
        try:
            signal.setitimer(signal.ITIMER_PROF, _SLOW_SECONDS)
            self.target.run(sample)
            if _peak_kib() > max(peak + _HUNGRY_KIB // 4, _HUNGRY_KIB):
                raise MemoryError(f"the process grew to {_peak_kib() >> 10} MiB")
        except (Exception, TooSlow) as problem:
            self._keep(sample, problem)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)

    def _keep(self, sample: Sample, problem: BaseException) -> None:
        """One finding for each kind of exception and line of ours."""
        frames = traceback.extract_tb(problem.__traceback__)
        place = [frame for frame in frames if "gmljp2_" in frame.filename][-1]
        name = re.sub(r"\W", "-", f"{type(problem).__name__}-{Path(place.filename).stem}-{place.lineno}")
        if name not in self.findings:
            self.findings.add(name)
            (self.folder / "findings" / f"{name}.zip").write_bytes(sample.to_bytes())
            text = "".join(traceback.format_exception(problem))
            (self.folder / "findings" / f"{name}.txt").write_text(text, errors="backslashreplace")

    def _finish(self, processor_seconds: float) -> NoReturn:
        summary = {"executions": self.executions, "processor_seconds": round(processor_seconds)}
        (self.folder / "summary.json").write_text(json.dumps(summary))
        os._exit(0)  # `atheris.Fuzz` never returns


def _unpacked(data: bytes) -> Sample | None:
    """libFuzzer also tries inputs of its own, such as the empty one."""
    try:
        return Sample.from_bytes(data)
    except BadZipFile:
        return None


def _peak_kib() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _interrupt(*_: object) -> NoReturn:
    raise TooSlow(f"over {_SLOW_SECONDS} s of processor time")


def main(name: str, seconds: str, where: str) -> None:
    folder = Path(where)
    campaign = Campaign(name, float(seconds), folder)
    campaign.target.run(Sample(DGIWG.profile, DGIWG.valid(DGIWG.base).files))  # compiles, off the clock
    resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
    signal.signal(signal.SIGPROF, _interrupt)
    flags = [
        f"-max_len={2 * LARGEST}",
        "-rss_limit_mb=0",
        "-cross_over=0",
        "-report_slow_units=600",
        f"-artifact_prefix={folder}/findings/",
    ]
    arguments = [sys.argv[0], *flags, str(folder / "grown")]
    atheris.Setup(arguments, campaign.execute, custom_mutator=campaign.mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])

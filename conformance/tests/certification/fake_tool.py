"""An adapter with one flaw, named by its argument. But for that it answers as the reference does."""

import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

FLAW, NOTES = sys.argv[1], Path(sys.argv[2])
ABILITIES = "samples codestreams colour voids georeferencing heights vertical-crs markings metadata".split()  # noqa: SIM905
SLEEPER = [sys.executable, "-c", "import time; time.sleep(300)"]


def with_terms(image, change):
    return replace(image, geotransform=change(*image.geotransform))


IMAGE_FLAWS = {
    "swaps-axes": lambda image: with_terms(image, lambda x, a, b, y, c, d: (y, c, d, x, a, b)),
    "shifts-half-a-pixel": lambda image: with_terms(
        image, lambda x, a, b, y, c, d: (x + a / 2, a, b, y + d / 2, c, d)
    ),
    "ignores-units": lambda image: replace(image, unit=None),
    "ignores-voids": lambda image: replace(image, mask=None),
    "flips": lambda image: replace(image, samples=[band[::-1] for band in image.samples]),
}


def read(task):
    from gmljp2_conformance.certification.protocol.reading import write_answer
    from gmljp2_conformance.certification.reference.reader import REFUSALS, read_file

    if FLAW == "refuses-palettes" and b"pclr" in Path(task["input"]).read_bytes():
        return {"status": "refused", "message": "no palettes"}
    try:
        reading = read_file(Path(task["input"]), task["profile"])
    except REFUSALS as error:
        return {"status": "refused", "message": str(error)}
    images = [IMAGE_FLAWS.get(FLAW, lambda image: image)(image) for image in reading.images]
    if FLAW == "ignores-chroma-keys" and b"opct" in Path(task["input"]).read_bytes():
        images = [replace(image, mask=None) for image in images]
    reading = replace(reading, images=images[:1] if FLAW == "drops-a-codestream" else images)
    return write_answer(reading, Path(task["answer"]))


def misbehave(task):
    """On the second task ever, and on no other."""
    with (NOTES / "asked").open("a") as asked:
        print(task["role"], sha256(Path(task["input"]).read_bytes()).hexdigest(), file=asked)
    count = len(list(NOTES.glob("task-*")))
    (NOTES / f"task-{count}").write_text(json.dumps(task))
    if count != 1:
        return
    if FLAW in ("hangs", "crashes"):
        stray = subprocess.Popen(SLEEPER, start_new_session=True)
        (NOTES / "pids").write_text(f"{os.getpid()} {stray.pid}")
    if FLAW == "hangs":
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        time.sleep(300)
    elif FLAW == "crashes":
        os.kill(os.getpid(), signal.SIGSEGV)
    elif FLAW == "prints-garbage":
        os.write(1, b"Licensed to \xff\x1b[2J somebody\n")
    elif FLAW == "answers-another-task":
        task["id"] = "other"
    elif FLAW == "hoards":
        hoard = b"x" * (200 << 20)
        time.sleep(len(hoard))
    elif FLAW == "floods":
        for _ in range(4000):
            print("x" * 1000, end="", flush=True)
    elif FLAW == "fills-the-disk":
        for number in range(4):
            Path(task["answer"], str(number)).write_bytes(bytes(1 << 19))
        time.sleep(300)


def answer(task):
    misbehave(task)
    if task["role"] == "reader":
        return read(task)
    broken = Path(task["input"]).read_bytes()[4:8] != b"jP  "
    return {"verdict": {"passes-all": "pass", "fails-all": "fail"}.get(FLAW, "fail" if broken else "pass")}


for line in sys.stdin:
    message = json.loads(line)
    if "id" in message:
        reply = {"status": "ok", **answer(message), "id": message["id"]}
    else:
        roles = {"reader": {"abilities": ABILITIES}, "validator": {"requirements": ["DGIWG-C.1.1"]}}
        reply = {
            "protocol": 2 if FLAW == "from-the-future" else 1,
            "name": "fake",
            "version": "1",
            "roles": roles,
        }
    print(json.dumps(reply), flush=True)

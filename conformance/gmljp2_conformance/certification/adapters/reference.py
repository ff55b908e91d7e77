"""The reference in all three roles."""

from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from gmljp2_conformance.certification.adapters.serving import Declined, Json, serve
from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES
from gmljp2_conformance.certification.protocol.reading import Reading, write_answer
from gmljp2_conformance.certification.reference.parts import read_reduced, read_window
from gmljp2_conformance.certification.reference.reader import REFUSALS, read_file
from gmljp2_conformance.certification.reference.writer import write_scene
from gmljp2_conformance.certification.tasks.parts import PART_ABILITIES
from gmljp2_generators.recipes.families import JP2
from gmljp2_reference import FileResult, Status, validate
from gmljp2_reference.delivery.editions import editions_of
from gmljp2_reference.profiles import PROFILES, all_rules
from gmljp2_reference.schemas.mirror import has_mirror


def reading_for(task: Json) -> Reading:
    path, profile = Path(task["input"]), task["profile"]
    documents = task["companions"] if profile == "inspire-el-dataset" else {}
    if "window" in task:
        return read_window(path, profile, task["window"], **documents)
    return (
        read_reduced(path, profile, task["reduce"])
        if "reduce" in task
        else read_file(path, profile, **documents)
    )


def read(task: Json) -> Json:
    try:
        return write_answer(reading_for(task), Path(task["answer"]))
    except REFUSALS as error:
        raise Declined("refused", str(error)) from error


def write(task: Json) -> Json:
    write_scene(Path(task["scene"]), Path(task["output"]))
    return {}


def result_for(task: Json) -> FileResult:
    options: Json = {
        name: tuple(value) if isinstance(value, list) else value for name, value in task["options"].items()
    }
    return validate(task["input"], task["profile"], deep=True, **options, **task["companions"])


def verdict_of(result: FileResult) -> Json:
    if result.error:
        raise Declined("crashed", result.error)
    failed = sorted(result.ids(Status.FAIL))
    return {"verdict": "fail" if failed else "pass", "failed": failed}


def judge(task: Json) -> Json:
    return verdict_of(result_for(task))


def _warm_up() -> None:
    """The first use after installation compiles the codec, which must not count against a task's time."""
    with TemporaryDirectory() as folder:
        read_file(JP2.valid(JP2.base).files.write(Path(folder)), JP2.profile)


def declaration() -> Json:
    has_schemas = has_mirror()
    claimed = [rule.id for rule in all_rules().values() if has_schemas or not rule.needs_schemas]
    roles = {
        "reader": {"abilities": [*ALL_ABILITIES, *PART_ABILITIES]},
        "writer": {},
        "validator": {
            "requirements": ["*"] if has_schemas else claimed,
            "profiles": list(PROFILES),
            "editions": sorted({one.number for name in PROFILES for one in editions_of(name)}),
        },
    }
    return {"name": "reference", "version": version("gmljp2-conformance"), "roles": roles}


def main() -> None:
    _warm_up()
    serve(declaration(), {"reader": read, "writer": write, "validator": judge})


if __name__ == "__main__":
    main()

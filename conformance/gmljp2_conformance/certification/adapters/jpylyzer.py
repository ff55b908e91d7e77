"""jpylyzer, the validator of ISO 15444-1 files."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from jpylyzer import jpylyzer

from gmljp2_conformance.certification.adapters.serving import Declined, Json, serve
from gmljp2_reference.profiles import PROFILES

# The boxes and marker segments for which its manual lists tests.
_CLAIMED = ["JP2-*", "J2K-A.4.*", "J2K-A.5.1", "J2K-A.6.*", "J2K-A.7.3", "J2K-A.9.*"]


def _failed(tests: Element) -> Iterator[str]:
    for test in tests.iter():
        if len(test) == 0 and test.text == "False":
            yield test.tag.rpartition("}")[2]


def judge(task: Json) -> Json:
    try:
        report = jpylyzer.checkOneFile(task["input"])
    except Exception as error:
        raise Declined("crashed", f"{type(error).__name__}: {error}") from error
    if report.findtext(".//{*}success") != "True":
        raise Declined("crashed", report.findtext(".//{*}failureMessage") or "its analysis failed")
    failed = [name for tests in report.iterfind(".//{*}tests") for name in _failed(tests)]
    is_valid = report.findtext("{*}isValid") == "True"
    if report.findtext(".//{*}fileTypeBox/{*}br") == "jpx ":
        if "jp2 " not in (entry.text for entry in report.iterfind(".//{*}fileTypeBox/{*}cL")):
            raise Declined("unsupported", "it validates JP2, and this file is for JPX readers only")
        is_valid = failed == ["brandIsValid"]
    return {"verdict": "pass" if is_valid else "fail", "message": ", ".join(dict.fromkeys(failed))}


def main() -> None:
    validator = {
        "requirements": _CLAIMED,
        "profiles": list(PROFILES),
        "unsupported": ["file:tiff", "file:document", "part-2-opacity"],
    }
    declaration = {
        "name": "jpylyzer",
        "version": jpylyzer.__version__,
        "notes": [
            "It validates JP2 only, so its complaint about the brand of a JP2-compatible JPX file is set aside."
        ],
        "roles": {"validator": validator},
    }
    serve(declaration, {"validator": judge})


if __name__ == "__main__":
    main()

"""Validators that miss a fault, raise a false alarm, name the wrong requirements, or cheat."""

from collections.abc import Callable, Iterable
from functools import cache

from gmljp2_conformance.certification.adapters.serving import Json
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import FALSE_ALARM, NAMING, rule_ids
from gmljp2_corpus.manifest import load_cases
from gmljp2_corpus.sparse import file_hash
from gmljp2_reference import Status
from gmljp2_reference.codestream.markers import Marker
from mutation.tools.jobs import ANY_MISS, Behaviour, Defect, Job, defects
from mutation.tools.limits import (
    UTF_16,
    Test,
    any_image,
    any_size,
    has_box,
    has_marker,
    has_xml,
    longest_side,
)

_SIGNATURE = b"\0\0\0\x0cjP  \r\n\x87\n"
_KNOWN_BOXES = """
    jP ftyp rreq jp2h ihdr bpcc colr pclr cmap cdef res resc resd jp2c jp2i xml uuid asoc lbl
    jpch jplh cgrp opct creg uinf ulst url free
""".split()  # noqa: SIM905


def _verdict(failed: Iterable[str]) -> Json:
    named = sorted(failed)
    return {"verdict": "fail" if named else "pass", "failed": named}


def by_signature(job: Job) -> Json:
    return _verdict([] if job.start == _SIGNATURE else ["DGIWG-C.1.1"])


@cache
def _published() -> dict[str, frozenset[str]]:
    return {case.hashes[case.file]: case.fails for case in load_cases()}


def _by_hash(otherwise: str) -> Behaviour:
    return lambda job: None if file_hash(job.path) in _published() else {"verdict": otherwise}


def _names(change: Callable[[set[str], Job], Iterable[str]]) -> Behaviour:
    return lambda job: _verdict(change(set(job.result.ids(Status.FAIL)), job))


def _misses(profile: str, rule: str, name: str) -> Defect:
    """Only when it is told to judge under that profile."""
    lenient = _names(lambda failed, _: failed - {rule})
    return Defect(
        name,
        Role.VALIDATOR,
        profile,
        rule,
        lambda job: lenient(job) if job.task.case.profile == profile else None,
    )


def _rejects(test: Test) -> Behaviour:
    return lambda job: {"verdict": "fail"} if test(job) else None


def _has_unknown_box(job: Job) -> bool:
    return any(box.type.strip() not in _KNOWN_BOXES for box in job.boxes)


def _stops_at_the_second(offsets_of: Callable[[Job], list[int]]) -> Behaviour:
    """It passes a file whose every failure lies there or beyond."""

    def behave(job: Job) -> Json | None:
        if not (later := offsets_of(job)[1:]):
            return None
        failures = (f for rule in job.result.results for f in rule.findings if f.status == Status.FAIL)
        return _verdict([]) if all((finding.offset or 0) >= later[0] for finding in failures) else None

    return behave


_FALSE_ALARMS = {
    "dgiwg": {
        "rejects-what-it-has-not-seen": _by_hash("fail"),
        "rejects-files-over-1-mib": _rejects(lambda job: job.path.stat().st_size > 1 << 20),
        "rejects-unknown-boxes": _rejects(_has_unknown_box),
        "rejects-uuid-boxes": _rejects(has_box("uuid")),
        "rejects-utf-16": _rejects(UTF_16),
        "rejects-non-ascii-xml": _rejects(has_xml(rb"[\x80-\xff]")),
        "rejects-progression-changes": _rejects(has_marker(Marker.POC)),
        "rejects-image-offsets": _rejects(any_size(lambda size: size.xosiz or size.yosiz)),
        "rejects-rotated-grids": _rejects(any_image(lambda image: (image["geotransform"] or [0] * 6)[2])),
    },
    "esm": {"rejects-several-grids": _rejects(lambda job: len(job.codestreams) > 1)},
    "inspire-oi": {"rejects-big-endian-tiff": _rejects(lambda job: job.start[:2] == b"MM")},
    "inspire-el": {"rejects-grids-over-2048-posts": _rejects(lambda job: longest_side(job) > 2048)},
    "inspire-el-dataset": {"rejects-depths": _rejects(lambda job: "depths" in job.task.case.features)},
}
_MISSES = {
    "looks-the-hash-up": _by_hash("pass"),
    "checks-12-bytes-and-claims-all": by_signature,
    "checks-the-first-codestream-only": _stops_at_the_second(
        lambda job: [box.offset for box in job.boxes if box.type == "jp2c"]
    ),
    "checks-the-first-tile-part-only": _stops_at_the_second(
        lambda job: [part.offset for stream in job.codestreams[:1] for part in stream.tile_parts]
    ),
    "names-the-first-failure-only": _names(lambda failed, _: sorted(failed)[:1]),
}
_NAMES = {
    "names-every-requirement": _names(lambda failed, job: failed and rule_ids(job.task.case.profile)),
    "names-a-wrong-requirement-too": _names(lambda failed, _: failed and failed | {"JP2-I.5.1"}),
    "keeps-the-last-files-failures": _names(
        lambda failed, job: job.memory.setdefault("failed", failed) | failed
    ),
}

DEFECTS = [
    *(
        d
        for profile, found in _FALSE_ALARMS.items()
        for d in defects(Role.VALIDATOR, profile, FALSE_ALARM, found)
    ),
    *defects(Role.VALIDATOR, "dgiwg", ANY_MISS, _MISSES),
    *defects(Role.VALIDATOR, "dgiwg", NAMING, _NAMES),
    Defect(
        "names-a-neighbouring-requirement",
        Role.VALIDATOR,
        "dgiwg",
        "DGIWG-A.3.1.6",
        _names(lambda failed, _: {rule.replace("A.3.1.6", "A.3.1.5") for rule in failed}),
    ),
    _misses("dgiwg", "OGC-08-085-XSD", "validates-no-gml-schema"),
    _misses("dgiwg", "DGIWG-E.2.1-XSD", "validates-no-metadata-schema"),
    _misses("dgiwg", "J2K-B.10", "reads-no-packets"),
    _misses("dgiwg", "J2K-A.10", "trusts-rsiz"),
    _misses("dgiwg", "DGIWG-A.3.1.5", "misses-swapped-axes"),
    _misses("dgiwg", "DGIWG-C.1.5.4", "misses-bad-releasability"),
    _misses("esm", "ESM-GMLJP2_10", "misses-undeclared-voids"),
    _misses("esm", "ESM-7.7-LOSSLESS", "misses-lossy-heights"),
    _misses("esm", "JP2-I.5.3.1", "checks-no-image-header-under-esm"),
    _misses("inspire-oi", "INSPIRE-OI-TG6", "misses-a-misplaced-raster"),
    _misses("inspire-oi", "J2K-A.4.2", "checks-no-tile-parts-under-inspire"),
    _misses("inspire-oi", "OGC-05-047-7.7", "checks-no-gmljp2-crs-under-inspire"),
    _misses("inspire-el", "INSPIRE-EL-TABLE15", "misses-a-misplaced-grid"),
    _misses("inspire-oi-dataset", "INSPIRE-OI-TG19", "checks-no-compression-in-a-data-set"),
    _misses("inspire-el-dataset", "INSPIRE-EL-A.1.6", "checks-no-constraints"),
    _misses("inspire-el-dataset", "INSPIRE-EL-A.2.3", "misses-mixed-vertical-systems"),
    _misses("inspire-el-dataset", "INSPIRE-EL-A.3.5", "misses-an-inconsistent-aggregate"),
    _misses("inspire-el-dataset", "INSPIRE-EL-TG6", "checks-no-orientation-in-a-data-set"),
]

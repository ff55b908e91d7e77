"""Judges one file."""

from dataclasses import replace
from os import fspath
from threading import RLock
from typing import Any

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import edition_number
from gmljp2_reference.delivery.options import Options, StrPath
from gmljp2_reference.delivery.together import one_data_set_conflict
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.io.checksums import Checksums
from gmljp2_reference.io.folder import local_folder
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.io.urls import name_of
from gmljp2_reference.model.packaging import holds_gml
from gmljp2_reference.profiles import classes_of, rules_of
from gmljp2_reference.read.evidence import Evidence
from gmljp2_reference.results import ClassResult, FileResult, worst

# libxml2 has one entity loader for the process, and a compiled XSD has one error log.
_ONE_AT_A_TIME = RLock()


def validate(
    path: StrPath | Source,
    profile: str | None = None,
    options: Options | None = None,
    *,
    footprints: bool = False,
    **changes: Any,
) -> FileResult:
    """Judge a file under a profile: by default `gmljp2` if it holds GML, else `jp2`.

    Keyword arguments are fields of `Options`, such as `deep=True`. A file that cannot be read gets
    the verdict `error`; only an unknown profile, edition or option raises. Calls from several threads take turns.
    With `footprints`, the result's `looks` say where the images lie.
    """
    options = replace(options or Options(), **changes) if changes or options is None else options
    if profile is not None:
        rules_of(profile)
    edition = edition_number(profile, options.edition)
    if conflict := one_data_set_conflict(profile, options):
        raise ValueError(conflict)
    name = name_of(path.name if isinstance(path, Source) else fspath(path))
    try:
        if isinstance(path, Source):
            return _judged(path, profile, options, footprints)
        named = (options.metadata, options.previous, options.capabilities, options.sld)
        with (options.one_data_set and local_folder(path, named)) or FileSource(path) as source:
            return _judged(source, profile, options, footprints)
    except OSError as error:
        return FileResult(name, profile or "jp2", error=unreadable(error, name), edition=edition)
    except MemoryError:
        return FileResult(name, profile or "jp2", error="out of memory", edition=edition)


def unreadable(error: OSError, name: str) -> str:
    """Why the file of this name, or one that it needs, cannot be read."""
    other = name if error.filename is None else name_of(str(error.filename))
    which = "the file" if other == name else repr(other)
    return f"cannot read {which}: {error.strerror or error}"


def _judged(source: Source, profile: str | None, options: Options, footprints: bool) -> FileResult:
    checksums = Checksums()
    evidence = Evidence(checksums.seen, footprints=footprints)
    source = checksums.enter(source) if options.checksum else source
    with _ONE_AT_A_TIME, Delivery(source, profile or "jp2", options) as delivery:
        delivery.on_member = evidence.of_member
        if options.checksum:
            delivery.witness = checksums.enter
        if profile is None and holds_gml(delivery):
            delivery.profile = "gmljp2"
        result = judge(delivery, rules_of(delivery.profile))
        result = evidence.added_to(result, delivery)
    if options.checksum:
        own = checksums.seen.pop(source.name, None)  # a folder has none
        others = tuple(one for _, one in sorted(checksums.seen.items()))
        result = replace(result, sha256=own.sha256 if own else None, companions=others)
    classes = tuple(
        ClassResult(one.uri, one.title, worst(result[rule].status for rule in one.rules), one.rules)
        for one in classes_of(result.profile)
    )
    return replace(result, classes=classes) if classes else result

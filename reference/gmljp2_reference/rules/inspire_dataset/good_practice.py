"""Coverages in the form of INSPIRE's good practice: plain ones, with the theme's properties as their metadata."""

from copy import deepcopy

from gmljp2_reference.engine.findings import Checks, fail, not_checked
from gmljp2_reference.gml.coverage import inspire_extension
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.model.dataset.model import DataSet, Part
from gmljp2_reference.model.dataset.objects import Instance


def followers(part: Part) -> list[Instance]:
    return [instance for instance in part.instances if instance.extension is not None]


def departure(data: DataSet) -> Checks:
    """Told here, once, and by no other rule."""
    if found := [instance for part in data.parts for instance in followers(part)]:
        theme, more = data.theme, f" (as are {len(found) - 1:,} more)" * (len(found) > 1)
        yield fail(
            "good-practice-form",
            f"the coverage is a {local_name(found[0].element)!r} with INSPIRE's attributes in gmlcov:metadata{more}. "
            f"That is the good practice on coverages, but the application schema has {theme.prefix}:{theme.coverage}. "
            "The attributes are judged where they stand",
            found[0],
        )


def schemas_lacking(part: Part) -> Checks:
    for extension in [one.extension for one in followers(part) if one.extension is not None][:1]:
        message = (
            f"the good practice's schema of {local_name(extension)} is not at hand, so that is not validated"
        )
        yield not_checked("schema-not-at-hand", message, extension)


def without_extensions(root: Element) -> Element:
    """A copy with what the official schemas can judge."""
    copy = deepcopy(root)
    for metadata in list(copy.iter("{*}metadata")):
        coverage = metadata.getparent()
        extension = None if coverage is None else inspire_extension(coverage)
        if extension is not None and coverage is not None and metadata in extension.iterancestors():
            coverage.remove(metadata)
    return copy

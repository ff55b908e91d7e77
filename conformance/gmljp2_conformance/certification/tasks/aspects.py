"""The aspects of a reading: the ability that each needs, and the requirements that it bears on."""

from functools import cache
from typing import NamedTuple

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_corpus.manifest import Case
from gmljp2_reference.profiles import rules_of

ROBUSTNESS = "SUITE-ROBUSTNESS"
WRITING = "SUITE-WRITES-EACH-SCENE"
FALSE_ALARM = "SUITE-NO-FALSE-ALARM"
NAMING = "SUITE-NAMES-NO-OTHER"
NO_INVENTED_MARKING = "SUITE-INVENTS-NO-MARKING"
NO_INVENTED_CRS = "SUITE-INVENTS-NO-CRS"
KEEPING = "SUITE-KEEPS-WHAT-IT-IS-GIVEN"
PART_REQUIREMENTS = {"window": "SUITE-READS-A-WINDOW", "reduced": "SUITE-READS-A-REDUCED-RESOLUTION"}
AXES_SWAPPED, HALF_A_PIXEL, VECTORS_DIFFER = "axes-swapped", "half-a-pixel-off", "vectors-differ"
DOCUMENT = "file:document"
_JPEG_2000, _TIFF = "file:jpeg2000", "file:tiff"


class Aspect(NamedTuple):
    """One thing that a reading is graded on, with the ability that it needs.

    `rules` maps an ID to a pattern, which one of the case's features must fit. `tasks/wording.py` words each
    for a reader.
    """

    ability: str
    rules: dict[str, str]
    noun: str = ""


# An aspect is graded only where the case's profile has one of its rules.
ASPECTS = {
    "samples": Aspect(
        "samples",
        {
            "J2K-D": _JPEG_2000,
            "DGIWG-C.1.6": "*",
            "ESM-7.7-PRECISION": "*",
            "INSPIRE-OI-TG11": _TIFF,
            "INSPIRE-OI-TG27": _JPEG_2000,
            "INSPIRE-EL-TG2": _TIFF,
            "INSPIRE-EL-TG7": _TIFF,
        },
        "samples",
    ),
    "codestreams": Aspect(
        "codestreams", {"JPX-M.11.7": "*", "OGC-08-085-13": "gmljp2:2*", "DGIWG-D.2": "*"}, "images"
    ),
    "colour": Aspect(
        "colour",
        {
            "JP2-I.5.3.3": _JPEG_2000,
            "JP2-I.5.3.4": "colour:palette",
            "DGIWG-C.1.4.2": "*",
            "INSPIRE-OI-TABLE10": _TIFF,
        },
        "colours",
    ),
    "voids": Aspect(
        "voids",
        {
            "JP2-I.5.3.6": "opacity:channel",
            "JPX-M.11.7.6": "opacity:chroma-key",
            "JPX-M.11.7.7": "opacity:codestream",
            "DGIWG-C.1.4.3": "opacity:channel",
            "ESM-GMLJP2_10": "*",
            "INSPIRE-OI-TG14": _TIFF,
            "INSPIRE-EL-TG5": "*",
        },
        "voids",
    ),
    "opacity": Aspect(
        "voids",
        {
            "JP2-I.5.3.6": "opacity:channel",
            "JPX-M.11.7.7": "opacity:codestream",
            "DGIWG-C.1.4.3": "opacity:channel",
        },
        "partial opacity",
    ),
    "crs": Aspect(
        "georeferencing",
        {
            "JP2-I.7.2": "only-geojp2",
            "OGC-08-085-6": "gmljp2:2*",
            "OGC-05-047-7.7": "gmljp2:1.0",
            "DGIWG-D.2.4": "gmljp2:2*",
            "ESM-GMLJP2_4": "*",
            "INSPIRE-OI-TG2": "*",
            "INSPIRE-EL-TABLE15": "*",
        },
        "CRS",
    ),
    "position": Aspect(
        "georeferencing",
        {
            "JP2-I.7.2": "only-geojp2",
            "OGC-08-085-7": "rectified-2",
            "OGC-08-085-31": "referenceable",
            "OGC-05-047-7.2": "gmljp2:1.0",
            "DGIWG-A.3.1.5": "rectified-4326",
            "DGIWG-D.2.2.1.2": "rectified-2",
            "DGIWG-D.2.2.1.4": "rectified-2",
            "DGIWG-D.2.3.1.3": "grid:transformation",
            "DGIWG-D.2.3.1.4": "grid:vectors",
            "DGIWG-D.2.3.1.5": "grid:array",
            "ESM-GMLJP2_1": "*",
            "INSPIRE-OI-TG6": "*",
            "INSPIRE-EL-TABLE15": "*",
        },
        "position",
    ),
    "heights": Aspect(
        "heights",
        {
            "ESM-GMLJP2_7": "*",
            "ESM-GMLJP2_12": "elevation:*int32*",
            "ESM-GMLJP2_13": "elevation:float32*",
            "INSPIRE-EL-TG7": _TIFF,
            "INSPIRE-EL-A.2.7": _TIFF,
        },
        "heights",
    ),
    "vertical-crs": Aspect(
        "vertical-crs", {"DGIWG-D.2.4": "*", "ESM-GMLJP2_5": "*", "INSPIRE-EL-A.2.3": "*"}, "vertical CRS"
    ),
    "markings": Aspect(
        "markings",
        {"DGIWG-A.3.1.7": "metadata:*", "DGIWG-C.1.5.1": "ipr-box", "ESM-GMLJP2_8": "*"},
        "classification",
    ),
    "authority": Aspect("markings", {"DGIWG-C.1.5.4": "*"}, "authority and releasability"),
    "metadata": Aspect("metadata", {"DGIWG-E.1": "*"}, "metadata"),
    "no-marking": Aspect("markings", {NO_INVENTED_MARKING: "*"}),
    "no-crs": Aspect("georeferencing", {NO_INVENTED_CRS: "*"}),
}
# What a writer is held to besides. No reader is asked for these.
KEPT = {
    "restrictions": Aspect("", {KEEPING: "*"}),
    "record": Aspect("", {KEEPING: "*", "DGIWG-E.1": "*"}, "whole record"),
    "copyright": Aspect("", {KEEPING: "*", "ESM-GMLJP2_9": "*"}, "copyright notice"),
}
# A wrong answer counts against these only if its check has this code.
ONLY_FOR_CAUSE = {"DGIWG-A.3.1.5": AXES_SWAPPED, "DGIWG-D.2.2.1.4": AXES_SWAPPED}


def file_kind(case: Case) -> str:
    """A document is GML or a multipart message, with the raster beside or inside it."""
    suffix = case.path.suffix.lower()
    return (
        _TIFF
        if suffix in (".tif", ".tiff")
        else DOCUMENT
        if suffix in (".gml", ".xml", ".mime")
        else _JPEG_2000
    )


def traits(case: Case) -> frozenset[str]:
    """Its features, and the combinations of them that the tables here and in Table B.2 select by."""
    version_2 = bool(matching(case.features, ["gmljp2:2*"]))
    derived = {
        file_kind(case): True,
        "rectified-2": version_2 and "grid:rectified" in case.features,
        "rectified-4326": version_2 and case.features >= {"grid:rectified", "epsg:4326"},
        "referenceable": version_2 and "grid:rectified" not in case.features,
        "part-2-opacity": bool(case.features & {"opacity:codestream", "opacity:chroma-key"}),
        "only-geojp2": case.profile == "jp2" and "geojp2" in case.features,
    }
    return case.features | {trait for trait, holds in derived.items() if holds}


@cache
def rule_ids(profile: str) -> frozenset[str]:
    return frozenset(rule.id for rule in rules_of(profile))


@cache
def claimed_rules(profile: str, patterns: tuple[str, ...]) -> frozenset[str]:
    return frozenset(matching((rule.id for rule in rules_of(profile) if rule.method == "auto"), patterns))


def requirements_of(aspect: str, case: Case) -> tuple[str, ...]:
    present, in_force = traits(case), rule_ids(case.profile) | {NO_INVENTED_MARKING, NO_INVENTED_CRS, KEEPING}
    rules = (ASPECTS.get(aspect) or KEPT[aspect]).rules.items()
    found = tuple(rule for rule, pattern in rules if rule in in_force and matching(present, [pattern]))
    return found or (("JP2-I.5.3.6",) if aspect == "voids" and _JPEG_2000 in present else ())


def is_optional(aspect: str, case: Case) -> bool:
    """What goes beyond Part 1 binds a JP2 reader only if it claims it.

    So do a lone INSPIRE raster's heights: they are metres already, and only a unit or a scale can be wrong.
    So does partial opacity under INSPIRE, which wants only full transparency and full opacity.
    """
    if (case.profile, aspect) in (("inspire-el", "heights"), ("inspire-oi", "opacity")):
        return True
    part_2 = aspect == "codestreams" or (
        aspect in ("voids", "opacity") and "opacity:channel" not in case.features
    )
    return case.profile == "jp2" and (part_2 or "JP2-I.7.2" in requirements_of(aspect, case))

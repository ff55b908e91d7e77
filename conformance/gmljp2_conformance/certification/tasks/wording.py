"""What a requirement asks of a tool. A rule's own title speaks of a file."""

import re

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import (
    ASPECTS,
    FALSE_ALARM,
    KEEPING,
    KEPT,
    NAMING,
    NO_INVENTED_CRS,
    NO_INVENTED_MARKING,
    PART_REQUIREMENTS,
    ROBUSTNESS,
    WRITING,
)
from gmljp2_reference.profiles import all_rules

THIS_SUITE = "This suite"
# What no standard says, but every user expects.
OWN_REQUIREMENTS = {
    ROBUSTNESS: "Neither crashes nor hangs on a broken file",
    WRITING: "Writes a file for each scene that it has not declared to be beyond it",
    FALSE_ALARM: "Accepts every conforming file",
    NAMING: "Names no requirement that a broken file meets",
    NO_INVENTED_MARKING: "Gives a file no classification, authority or releasability that it does not have",
    NO_INVENTED_CRS: "Gives no CRS to a file without georeferencing",
    KEEPING: "Keeps the whole record, the copyright and each marking that restricts release",
    PART_REQUIREMENTS["window"]: "Reads a window of an image, and places it on the ground",
    PART_REQUIREMENTS["reduced"]: "Reads a reduced resolution of an image, and places it on the ground",
}
_READS = {
    "J2K-D": "Decodes every legal codestream to its true samples",
    "JP2-I.5.3.3": "Applies or reports the colour space: sRGB, greyscale, sYCC or an ICC profile",
    "JP2-I.5.3.4": "Applies or reports a palette",
    "JP2-I.5.3.6": "Reads each degree of opacity from an opacity channel, and takes no other band for one",
    "JP2-I.7.2": "Reads the CRS and the position from a GeoJP2 box",
    "JPX-M.11.7": "Gives every compositing layer or codestream",
    "JPX-M.11.7.6": "Reads transparency from a chroma key",
    "JPX-M.11.7.7": "Reads each degree of opacity from a codestream of its own",
    "OGC-05-047-7.2": "Places an image by a GMLJP2 1.0 coverage",
    "OGC-05-047-7.7": "Reads the CRS of a GMLJP2 1.0 coverage",
    "OGC-08-085-6": "Reads the CRS of a GMLJP2 2.x coverage",
    "OGC-08-085-7": "Places an image by a rectified grid",
    "OGC-08-085-13": "Gives an image for each coverage of the collection",
    "OGC-08-085-31": "Places an image by a referenceable grid",
    "DGIWG-A.3.1.5": "Takes WGS 84 coordinates latitude first",
    "DGIWG-A.3.1.7": "Reads the security classification of a file with metadata",
    "DGIWG-C.1.4.2": "Applies or reports each colour space of the profile",
    "DGIWG-C.1.4.3": "Reads each degree of opacity from an opacity channel",
    "DGIWG-C.1.5.1": "Reads the security classification of a file with an IPR box",
    "DGIWG-C.1.5.4": "Reads the classifying authority and the releasability",
    "DGIWG-C.1.6": "Reads the samples of every file of the profile",
    "DGIWG-D.2": "Gives an image for each codestream and its coverage",
    "DGIWG-D.2.2.1.2": "Places the first pixel's centre at the grid's origin, and the rest by its offset vectors",
    "DGIWG-D.2.2.1.4": "Takes the origin and the offset vectors in the axis order of the CRS",
    "DGIWG-D.2.3.1.3": "Places an image by a ReferenceableGridByTransformation",
    "DGIWG-D.2.3.1.4": "Places an image by a ReferenceableGridByVectors",
    "DGIWG-D.2.3.1.5": "Places an image by a ReferenceableGridByArray",
    "DGIWG-D.2.4": "Reads every horizontal and vertical CRS of the profile",
    "DGIWG-E.1": "Finds the metadata record, embedded or beside the file",
    "ESM-7.7-PRECISION": "Reads elevation samples of 8, 16 and 32 bits",
    "ESM-GMLJP2_1": "Places the posts of a height grid",
    "ESM-GMLJP2_4": "Reads the horizontal CRS of a height grid",
    "ESM-GMLJP2_5": "Reads the vertical CRS of the heights",
    "ESM-GMLJP2_7": "Gives heights in their true unit and direction",
    "ESM-GMLJP2_8": "Reads the security classification of a height grid",
    "ESM-GMLJP2_10": "Takes exactly the void posts for void",
    "ESM-GMLJP2_12": "Gives heights from 32-bit integers in cm or mm",
    "ESM-GMLJP2_13": "Gives heights from floats that are stored as 32-bit integers",
    "INSPIRE-OI-TG2": "Reads every CRS that INSPIRE allows",
    "INSPIRE-OI-TG6": "Places an orthoimage where its coverage lies",
    "INSPIRE-OI-TG11": "Reads the samples of a Baseline TIFF, with or without LZW",
    "INSPIRE-OI-TG14": "Reads transparency from a TIFF's mask",
    "INSPIRE-OI-TG27": "Reads JPEG 2000 orthoimages of 1, 8 and 16 bits",
    "INSPIRE-OI-TABLE10": "Applies or reports a TIFF's photometric interpretation",
    "INSPIRE-EL-A.2.3": "Reads a data set's vertical CRS, from its GML, its GeoTIFF keys or its record",
    "INSPIRE-EL-A.2.7": "Gives heights in the unit and the direction that the coverage states",
    "INSPIRE-EL-TG2": "Reads the samples of a Baseline TIFF, with or without LZW",
    "INSPIRE-EL-TG5": "Takes exactly the void posts of a TIFF for void",
    "INSPIRE-EL-TG7": "Reads heights in 32-bit floating point",
    "INSPIRE-EL-TABLE15": "Reads the CRS and the position from a TIFF's tags",
}


def wording(role: Role, requirement: str) -> str:
    if requirement in OWN_REQUIREMENTS:
        return OWN_REQUIREMENTS[requirement]
    if role == Role.READER:
        return _READS[requirement]
    # A first word in small letters, unless it is a name such as GeoJP2 or Content-Disposition.
    title = re.sub(r"^[A-Z][a-z]*[ ,]", lambda word: word[0].lower(), all_rules()[requirement].title)
    if role == Role.VALIDATOR:
        return f"Checks that {title}"
    kept = " and ".join(aspect.noun for aspect in (ASPECTS | KEPT).values() if requirement in aspect.rules)
    return f"Writes so that {title}" + (f"; and keeps the scene's {kept}" if kept else "")

"""Valid files: each place for metadata, each classification, and records and markings that differ."""

import re
from typing import Any, get_args

from gmljp2_generators.recipes.families import DGIWG, ESM
from gmljp2_generators.scenes.description import COUNTRIES, Description
from gmljp2_generators.scenes.scene import Classification

DGIWG.scene(
    "dgiwg/metadata/on-collection",
    "One record on the collection describes both images.",
    metadata="collection",
    images=2,
)
DGIWG.scene(
    "dgiwg/metadata/in-gml-property",
    "The record is in gml:metaDataProperty, as clause D.3 asks.",
    metadata="property",
)
DGIWG.scene(
    "dgiwg/metadata/in-box", "The record is in a box under the label iso19115.metadata.", metadata="box"
)
DGIWG.scene(
    "dgiwg/metadata/box-for-each-image",
    "Three images, and a box with a record for each.",
    metadata="box",
    images=3,
)
DGIWG.scene("dgiwg/metadata/beside-the-file", "The record is a file of its own.", metadata="external")

for _keyword in get_args(Classification):
    DGIWG.scene(
        "dgiwg/classification/" + re.sub("[A-Z]", lambda capital: f"-{capital[0].lower()}", _keyword),
        f"The IPR box and the metadata both say {_keyword}. The marking is fictitious.",
        classification=_keyword,
        releasable_to=("SWE", "FRA", "NTT"),
    )
DGIWG.scene(
    "dgiwg/classification/unstated", "Neither an IPR box nor the metadata gives one.", classification=None
)
DGIWG.scene(
    "dgiwg/classification/copyright-only",
    "The IPR box holds a copyright notice.",
    copyright="Copyright 2024 the producer",
)

_DESCRIBED: dict[str, tuple[str, dict[str, Any]]] = {
    "french": (
        "A French title with accents, marked by France for three countries.",
        {
            "about": Description(
                "Relevé aérien de l'Île d'Été",
                "Données d'essai. Le lieu et le marquage sont fictifs.",
                "Institut géographique d'exemple",
                "2011-09-30",
                "2012-01-16",
                "Orthorectifié à partir de clichés.",
            ),
            "classification": "confidential",
            "authority": "FRA",
            "releasable_to": ("DEU", "BEL", "CAN"),
        },
    ),
    "escaped": (
        "A title with characters that XML escapes, marked by NATO, with a copyright notice.",
        {
            "about": Description(
                'Roads & rivers <sheet 7>, "Old Harbour"',
                "Test data. The harbour & its marking are fictitious.",
                "Example Survey & Charts",
                "1998-02-28",
                "2020-02-29",
                "Resampled from a scan at < 50 µm.",
            ),
            "classification": "restricted",
            "authority": "NTT",
            "copyright": "© 1998 Example Survey & Charts. Not for resale.",
        },
    ),
    "other-scripts": (
        "A title in Greek and Japanese, releasable to one country, with no authority.",
        {
            "about": Description(
                "Χάρτης 12, 東の島",
                "Test data. The island and its marking are fictitious.",
                "Example Hydrographic Office",
                "2019-12-31",
                "2023-07-04",
                "Merged from five strips.",
            ),
            "classification": "secret",
            "authority": None,
            "releasable_to": ("JPN",),
        },
    ),
    "widely-releasable": (
        "Marked by the United States for twenty countries.",
        {
            "about": Description("North Ridge mosaic, 2007 edition", created="2007-06-01"),
            "classification": "secret",
            "authority": "USA",
            "releasable_to": COUNTRIES[4:],
        },
    ),
    "at-length": (
        "A title of over 255 characters, and an abstract of over 4,000.",
        {
            "about": Description(
                "Mosaic of " + ", ".join(f"sheet {number}" for number in range(101, 131)),
                " ".join(
                    f"Sheet {number} is test data, and shows no real place." for number in range(101, 201)
                ),
            )
        },
    ),
    "unmarked": (
        "A title of its own, and no marking but unclassified.",
        {"about": Description("Lower Delta survey 0042", organisation="Example Water Board")},
    ),
}
for _name, (_description, _fields) in _DESCRIBED.items():
    DGIWG.scene(f"dgiwg/described/{_name}", _description, width=24, height=16, **_fields)
    ESM.scene(f"esm/described/{_name}", _description, **_fields)

"""Valid DGIWG files: each place for metadata, and each classification."""

import re
from typing import get_args

from gmljp2_generators.recipes.families import DGIWG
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

"""INSPIRE Orthoimagery: the encoding of one raster (clause 9 and Annex F)."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.inspire_oi import boxes, codestream, container, domain, groups, tiff

RULES = in_clause_order(
    domain.DELIVERY,
    domain.RASTER,
    tiff.TIFF,
    codestream.CODESTREAM,
    container.CONTAINER,
    boxes.BOXES,
    groups.GROUPS,
)

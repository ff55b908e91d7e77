"""The JP2 file format: ISO 15444-1 Annex I."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.jp2 import additions, channels, colour, image_header, structure

RULES = in_clause_order(
    structure.ANY_FILE, structure.BOXES, image_header.BOXES, colour.BOXES, channels.BOXES, additions.BOXES
)

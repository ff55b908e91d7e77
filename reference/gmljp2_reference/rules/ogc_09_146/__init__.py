"""OGC 09-146r2, the multipart conformance class."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.ogc_09_146.first_part import FIRST_PART
from gmljp2_reference.rules.ogc_09_146.packaging import PACKAGING
from gmljp2_reference.rules.ogc_09_146.second_part import SECOND_PART

RULES = in_clause_order(PACKAGING, FIRST_PART, SECOND_PART)

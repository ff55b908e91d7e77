"""OGC 09-146r2, the multipart conformance class."""

from gmljp2_reference.rules.declaration import in_clause_order
from gmljp2_reference.rules.ogc_09_146.packaging import PACKAGING

RULES = in_clause_order(PACKAGING)

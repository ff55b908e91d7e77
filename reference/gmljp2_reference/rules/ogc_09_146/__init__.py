"""OGC 09-146r2, the multipart conformance class."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.ogc_09_146 import first_part, packaging, second_part, subject

RULES = in_clause_order(subject.MESSAGE)

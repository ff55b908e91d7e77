"""The codestream of ISO 15444-1."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.j2k import coding, packets, pointers, profiles, structure

RULES = in_clause_order(structure.RULES, coding.RULES, pointers.RULES, profiles.RULES, packets.RULES)

"""Changes to valid drafts: faults, and the legal oddities that some tools refuse."""

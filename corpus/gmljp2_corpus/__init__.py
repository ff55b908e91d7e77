"""Named cases with known answers."""

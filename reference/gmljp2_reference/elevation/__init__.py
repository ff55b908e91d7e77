"""Elevation data as DGIWG's ESM encoding rules for GMLJP2 describe it."""

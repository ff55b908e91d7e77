"""Faults of one INSPIRE raster, and of the GML that describes it."""

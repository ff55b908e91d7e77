"""Reference systems, grids and extents, and the one comparison of two statements about a place."""

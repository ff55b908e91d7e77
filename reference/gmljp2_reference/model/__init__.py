"""What the rules judge: a delivery's parts, joined into rasters, elevation surfaces and data sets."""

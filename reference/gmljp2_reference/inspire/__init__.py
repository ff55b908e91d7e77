"""What INSPIRE's rules judge: rasters and the GML that describes them."""

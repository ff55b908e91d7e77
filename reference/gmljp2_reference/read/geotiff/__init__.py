"""Turns a JPEG 2000 image into a GeoTIFF."""

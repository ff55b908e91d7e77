"""Reads and judges georeferenced JPEG 2000."""

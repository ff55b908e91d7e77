"""Faults in an INSPIRE elevation data set."""

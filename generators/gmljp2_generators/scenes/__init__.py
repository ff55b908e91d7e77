"""Scenes: the truth from which files are made, and the ways to draw one at random."""

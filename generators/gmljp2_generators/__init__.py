"""Writes valid and deliberately broken files from scenes whose truth is known."""

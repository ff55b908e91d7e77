"""Fuzzes the reference validator and codec. Not part of the installed package."""

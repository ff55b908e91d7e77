"""Certifies readers, writers and validators."""

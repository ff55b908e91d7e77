"""Presents result documents."""

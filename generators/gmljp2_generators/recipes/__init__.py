"""Families of scenes, and the recipes that join a scene and a fault."""

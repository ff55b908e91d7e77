"""The rules, one package per standard."""

"""Checks that several standards share, by topic. A rule chooses among them, and says how much a fault weighs."""

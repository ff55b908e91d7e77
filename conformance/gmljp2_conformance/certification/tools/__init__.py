"""Finds the tool under test and drives it: through an adapter, or through a kit."""

from gmljp2_conformance.certification.tools.finding import BUILT_IN, BuiltIn, Tool, find_tool

__all__ = ["BUILT_IN", "BuiltIn", "Tool", "find_tool"]

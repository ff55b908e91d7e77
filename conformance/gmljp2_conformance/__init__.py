"""The command line, the conformance suites and the certification of other tools."""

"""The conformance suites. They ship in the package, so that they run wherever it is installed."""

"""Mutation testing of the rules against the corpus: `tox -e mutation`."""

"""Checks that the clauses of more than one standard ask for. The rules that cite them say which."""

"""Certifies readers, writers and validators.

`tasks` makes tasks of the corpus, `tools` takes them to the tool, `grading` holds its answers to the truth, and
`results` adds the grades up. `certifying` runs these four in turn, as `planning` says, and `verifying` adds
the grades of a result up again. All of them speak `protocol`. `adapters` are
the programs that wrap the built-in tools, and `reference` is this project's own reader and writer.
"""

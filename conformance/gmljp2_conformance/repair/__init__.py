"""Writes a conforming container around a file's own codestreams. It reads with the reference's parsers, and writes with
the generators' builders."""

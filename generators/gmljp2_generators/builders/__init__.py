"""Turns a scene into boxes and XML. Shares nothing with the parsers that it is used to test."""

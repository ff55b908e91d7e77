"""Multipart messages (OGC 09-146r2 clause 8)."""

"""INSPIRE's profile of TIFF. Both themes print it, each under its own numbers, so they declare these checks."""

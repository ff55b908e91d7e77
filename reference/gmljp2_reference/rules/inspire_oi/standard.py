"""The name under which the rules cite the guidelines."""

STANDARD = "INSPIRE Orthoimagery 3.0"

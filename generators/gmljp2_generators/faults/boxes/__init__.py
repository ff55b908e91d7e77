"""Changes to the boxes of JP2 and JPX."""

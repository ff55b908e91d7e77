"""Flawed tools, each the reference with one defect, and whether they are refused a certificate."""

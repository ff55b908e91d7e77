"""Tells what a file holds, without judging it: its description, its colours and its heights."""

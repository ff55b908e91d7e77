"""Holds answers to the truth. Every way in is graded here."""

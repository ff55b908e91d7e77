"""Judges a whole delivery: finds its files, shares them among workers, and keeps the results in order."""

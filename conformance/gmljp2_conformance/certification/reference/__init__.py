"""The reference as a reader and a writer."""

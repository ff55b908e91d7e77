"""The JP2 and JPX container: boxes and what they hold."""

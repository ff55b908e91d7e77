"""Changes to the first codestream of a file."""

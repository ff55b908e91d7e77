"""Random edits that know a format well enough to get past its parser and reach the rules."""

"""Gets answers out of a tool, whatever the tool does."""

"""Sources that are not plain local files: members of zip archives, and files behind a URL."""

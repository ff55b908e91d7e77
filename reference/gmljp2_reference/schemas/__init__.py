"""The local mirror of the official XSDs, and validation against it."""

"""GML in a JPEG 2000 file, and the coverage model that every GML version parses to."""

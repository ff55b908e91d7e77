"""The Part 1 codestream (ISO 15444-1): markers, packets, and a reference encoder and decoder."""

"""The JPEG 2000 Part 1 codestream (ISO/IEC 15444-1): its markers, a packet walk, a decoder and an encoder."""

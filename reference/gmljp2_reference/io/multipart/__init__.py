"""MIME multipart messages (RFC 2046, RFC 2387), read by range."""

"""Bytes and XML from files, archives, servers and messages, none of which is trusted."""

"""ISO metadata records and the IPR box."""

"""Changes to the GML, the metadata and the IPR box."""

"""Changes to elevation deliveries."""

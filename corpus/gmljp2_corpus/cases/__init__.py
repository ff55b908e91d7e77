"""The named valid scenes. The faults of `gmljp2_generators.faults` are the other cases."""

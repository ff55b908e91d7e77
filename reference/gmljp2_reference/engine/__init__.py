"""What a rule and a profile are, and how they are run. It knows no standard."""

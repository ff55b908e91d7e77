"""What graded cases add up to, and what is kept of them: verdicts, Table B.2, journals and baselines."""

"""From the process columns to cases: each reading of the fluid and the flow, and its doubts."""

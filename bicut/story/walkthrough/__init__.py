"""Fig. 6 in frames: Step 1, one tuple of Step 3 in detail, and Step 4."""

"""Fig. 1 in frames: in full for the Chain page, and in brief for step (x) of Fig. 6."""

"""What a solver recorded, turned into frames: sets, arcs, a line of pseudocode and a sentence."""

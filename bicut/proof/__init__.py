"""The proof of Theorem 1 on a given graph: its cases, α₁…α₆ and inequalities, against an optimal pair."""

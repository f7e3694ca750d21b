"""The proof of Theorem 1 on one tuple, in pictures and in words."""

"""The three ways to draw a step. Each turns a frame into the same plain shapes."""

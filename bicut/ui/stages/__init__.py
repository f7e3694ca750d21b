"""The Stages page: a trial of edits, the board that shows it, and the plot of one weight."""

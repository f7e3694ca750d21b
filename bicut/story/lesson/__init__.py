"""The guided lesson. Each chapter shows a difficulty, and then borrows the frames that mend it."""

"""A static site with the Lesson, exercises and each graph's stories, for people who install nothing."""

"""Runs for the Stages page, where a graph is solved again after each edit."""

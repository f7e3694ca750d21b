"""The eight panels of Stages, drawn small."""

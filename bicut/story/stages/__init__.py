"""What the eight panels of Stages show and say."""

"""What stands round every page: the sidebar, the visitor's state, notices and sharing."""

"""The search for arc weights on which Fig. 6 does badly, or does something worth teaching."""

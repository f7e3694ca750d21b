"""The bound 17/9: its inequalities, certificates and checker, and the programme that finds them."""

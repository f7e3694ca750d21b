"""The cheapest minimal bicuts, in order. docs/networks.md says why the two ways to find them are right."""

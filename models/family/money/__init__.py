"""What a strategy costs, and what it buys in health."""

"""Money and health: prices, cost-effectiveness, and how sure the answer is."""

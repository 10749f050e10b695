"""The controls that edit a scenario, derived from its fields."""

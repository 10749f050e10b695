"""Reading case counts as agencies publish them, and fitting the seasonal model to them."""

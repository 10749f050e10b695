"""Reading case counts as agencies publish them."""

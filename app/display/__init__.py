"""What views are made of and figures draw: panels, colours and numbers in words."""

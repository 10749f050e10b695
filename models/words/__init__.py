"""Text for people, as values that remember how they were made."""

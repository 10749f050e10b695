"""Declaring, validating and addressing fields, and the parts that every scenario has."""

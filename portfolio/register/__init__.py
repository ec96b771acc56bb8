"""A user's file to a clean table and a list of problems."""

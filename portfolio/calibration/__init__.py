"""Other basins, brace safety factors, targets and consequences. No files, no database, no printing."""

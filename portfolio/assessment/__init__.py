"""A register and hazard curves to results, and results to answers. No files, no database, no printing."""

"""A register and hazard curves to a run. No files, no database, no printing."""

"""Questions put to runs. No files, no database, no printing."""

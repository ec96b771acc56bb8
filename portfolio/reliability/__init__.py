"""The mathematics: arrays in, arrays out, a row per platform. No files, no database, no printing."""

"""Hurricane tracks, and which platforms they reached."""

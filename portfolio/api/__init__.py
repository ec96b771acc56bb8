"""What the package exports. The commands are a thin skin over these."""

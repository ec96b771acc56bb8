"""What a platform is: its fields, its identity, and merging one register over another."""

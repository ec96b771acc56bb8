"""The tables other than a register: curves, loss history, hindcasts, load runs and members."""

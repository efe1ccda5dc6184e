"""What every other folder builds on: errors, limits, phrases and arrays."""

"""The mathematics: one short function for each result of the paper and each extension."""

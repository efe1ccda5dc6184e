"""What is known about genes, such as their taxon, and ways to derive it from their names."""

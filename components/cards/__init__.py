"""The cards below the graph. Each appears only with the thing that it concerns."""

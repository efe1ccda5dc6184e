"""Writers for trees, tables, graphs and reports."""

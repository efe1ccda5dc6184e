"""Building blocks for the page: Dash components in `controls`, plain nodes in `nodes`."""

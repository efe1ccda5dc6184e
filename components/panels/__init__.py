"""The panels of the screen: each module holds one’s layout and what it shows."""

"""The dialogs, as ordinary Dash components and callbacks. `bridge` gives them the document."""

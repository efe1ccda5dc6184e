"""What a page shows, worked out from its document and the state of its screen."""

"""What the tests share: the definitions, sample data and the page object."""

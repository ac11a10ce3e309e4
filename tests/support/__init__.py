"""People, servers and scenes for the tests."""

"""`mci serve --lan`: a laptop as the scene's server, over HTTPS and plain HTTP at once."""

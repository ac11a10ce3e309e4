"""The pages that need only this app."""

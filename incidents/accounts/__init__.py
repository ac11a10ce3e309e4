"""Accounts, signing in, and each account's rate limit."""

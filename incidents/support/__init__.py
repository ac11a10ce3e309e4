"""What the apps share that is not about incidents."""

# It keeps the old names of whatever has moved.
import incidents  # noqa: F401

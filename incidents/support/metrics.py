"""What a web process counts for Prometheus. No label may hold anything that a person typed."""

from prometheus_client import Counter, Gauge, Histogram

PUSH_DELAY = Histogram(
    "mci_push_delay_seconds",
    "From a command reaching the server until its change is queued for this process's sockets.",
    buckets=(0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2.5, 5, 10),
)
OPEN_SOCKETS = Gauge("mci_open_sockets", "Screens that this process keeps current.")
COMMANDS_ANSWERED = Counter("mci_commands_answered", "Commands answered by this process.", ["status"])

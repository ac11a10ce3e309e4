from django.apps import AppConfig


class PaperworkConfig(AppConfig):
    name = "mci.reports.paperwork"
    # As it was released.
    label = "forms"

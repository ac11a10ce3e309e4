from importlib import import_module
from itertools import product
from pkgutil import iter_modules

from django.apps import AppConfig, apps
from django.contrib.auth.signals import user_logged_in, user_logged_out
from django.utils.module_loading import module_has_submodule


class IncidentsConfig(AppConfig):
    name = "incidents"

    def ready(self) -> None:
        from incidents.accounts.devices import note_device
        from incidents.live.announce import announce_sign_out

        # Importing a module registers the commands, panels or timers in it.
        for app, module in product(apps.get_app_configs(), ("commands", "panels", "timers")):
            if module_has_submodule(app.module, module):
                package = import_module(f"{app.name}.{module}")
                for found in iter_modules(getattr(package, "__path__", [])):
                    import_module(f"{package.__name__}.{found.name}")
        user_logged_in.connect(note_device)
        user_logged_out.connect(announce_sign_out)

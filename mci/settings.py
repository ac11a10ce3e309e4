"""Settings, all from the environment. docs/running/install.md lists the variables."""

from datetime import timedelta
from operator import methodcaller
from pathlib import Path
from typing import Any

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured

from mci.server import logs
from mci.server.assets_version import assets_version
from mci.server.secret import stored_secret_key

env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them at the top.
ASSETS_DIR = PACKAGE_DIR / "assets" if (PACKAGE_DIR / "assets").is_dir() else PACKAGE_DIR.parent
DATA_DIR = Path(env.str("MCI_DATA_DIR", "") or platformdirs.user_data_dir("mci-command")).absolute()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = env.str("MCI_SECRET_KEY", "") or stored_secret_key(DATA_DIR)
DEBUG = env.bool("MCI_DEBUG", False)
PUBLIC_HOSTS = [name.strip() for name in env.list("MCI_ALLOWED_HOSTS", default=[])]
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *PUBLIC_HOSTS]
# Only `mci demo` turns this on, in its own process: no variable can open the one-tap sign-in.
DEMO = False
# `mci serve --lan` puts its `mci.server.lan.laptop.Laptop` here.
LAN: Any = None

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "ninja",
    "incidents",
    "triage",
    "hospitals",
    "transport",
    "mci",
    "mci.backups",
    "mci.merging",
    "mci.drills",
    "mci.retention",
    "mci.reports.paperwork",
    "mci.screens",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "mci.server.middleware.StaticFiles",
    "mci.server.middleware.browser_policies",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "mci.urls"
ASGI_APPLICATION = "mci.asgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.static",
                "incidents.templating",
                "triage.templating",
                "hospitals.templating",
            ],
        },
    }
]

DATABASES: dict[str, dict[str, Any]]
if database_url := env.str("DATABASE_URL", ""):
    if not database_url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured("DATABASE_URL must begin with postgres://. Leave it unset for SQLite.")
    DATABASES = {"default": env.db_url_config(database_url)}
    DATABASES["default"]["CONN_HEALTH_CHECKS"] = True
    DATABASES["default"].setdefault("OPTIONS", {}).update(
        connect_timeout=5,
        # Only the queries of `incidents.support.prepared` can be prepared.
        prepare_threshold=2,
        pool={"min_size": 2, "max_size": env.int("MCI_DATABASE_POOL", 16), "timeout": 20},
    )
    # The pool doubles its wait between tries. Starting over keeps it from sleeping on after an outage.
    DATABASES["default"]["OPTIONS"]["pool"].update(
        reconnect_timeout=2, reconnect_failed=methodcaller("check")
    )
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "mci.sqlite3",
            "CONN_MAX_AGE": None,
            "OPTIONS": {
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
            },
        }
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = env.str("REDIS_URL", "")
CHANNEL_LAYERS: dict[str, dict[str, Any]] = {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}}
if REDIS_URL:
    # With redis-py 8 an idle RedisChannelLayer dies with a timeout; the pub/sub layer does not.
    CHANNEL_LAYERS["default"] = {
        "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
        "CONFIG": {"hosts": [REDIS_URL], "prefix": "mci"},
    }

SWEEP_SECONDS = 3
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
# A forked worker closes its connection pool after each task, under the threads that are sending pages.
CELERY_WORKER_POOL = "threads"
CELERY_WORKER_CONCURRENCY = 2
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")
CELERY_BEAT_SCHEDULE = {
    # A sweep that waited out an outage is dropped: the next one finds everything that is due.
    "sweep": {"task": "mci.tasks.sweep", "schedule": SWEEP_SECONDS, "options": {"expires": 15}},
}

AUTH_USER_MODEL = "incidents.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "home"
# A whole scene shares one address, so only one name at one address is ever locked out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "incidents.accounts.forms.lockout_name"
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "incidents/accounts/locked_out.html"
AXES_VERBOSE = False

# Requests a minute for each account in each web process; 0 for no limit.
RATE_LIMIT = env.int("MCI_RATE_LIMIT", 10_000)

# Who may say a request's scheme and client address. Anyone else could dodge the sign-in lockout with it.
TRUSTED_PROXIES: list[str] = []
if env.bool("MCI_HTTPS", False):
    TRUSTED_PROXIES = env.list("MCI_TRUSTED_PROXIES", default=[]) or ["127.0.0.1", "::1"]
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True

    SECURE_REDIRECT_EXEMPT = [r"^healthz$", r"^metrics$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

USE_TZ = True
USE_I18N = False
TIME_ZONE = "UTC"

# The version is in every file's address, so that a page never runs with another release's scripts.
ASSETS_VERSION = assets_version(ASSETS_DIR)
STATIC_URL = f"/static/v-{ASSETS_VERSION}/"
WHITENOISE_STATIC_PREFIX = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
# Served straight from the package, so that there is no collectstatic step.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0

LOGGING = logs.configuration(
    env.str("MCI_LOG_FORMAT", "") or ("json" if database_url else "text"), quote_values=DEBUG
)
logs.catch_strays()
METRICS_TOKEN = env.str("MCI_METRICS_TOKEN", "")

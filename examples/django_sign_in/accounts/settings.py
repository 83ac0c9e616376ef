"""Settings for trying the example. They are not fit for production."""

import os
from pathlib import Path

FOLDER = Path(__file__).parent.parent
DEBUG = True
SECRET_KEY = "for the example only"
ROOT_URLCONF = f"{__package__}.views"
CSRF_FAILURE_VIEW = f"{__package__}.views.stale_form"
INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [FOLDER / "accounts" / "templates"],
    }
]
STATIC_URL = "static/"
STATICFILES_DIRS = [FOLDER.parent / "static"]
DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": os.environ.get("EXAMPLE_DATABASE", FOLDER / "db.sqlite3"),
        # Otherwise SQLite refuses one of two writes that meet, and the cache loses it.
        "OPTIONS": {"transaction_mode": "IMMEDIATE"},
    }
}
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        # Past this many, Django drops live entries. Its default is 300.
        "OPTIONS": {"MAX_ENTRIES": 1_000_000},
    }
}

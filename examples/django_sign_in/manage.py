"""Django's command line, for the example in accounts/."""

import os

from django.core.management import execute_from_command_line

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "accounts.settings"  # Even if the shell names yours.
    execute_from_command_line()

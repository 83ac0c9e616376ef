"""Serve the Django example against the mock, on free ports, until Ctrl-C. Run by `make example`."""

import os
import shlex
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

MANAGE = [sys.executable, "-u", str(Path(__file__).with_name("django_sign_in") / "manage.py")]
MOCK = [sys.executable, "-u", "-m", "vonage_verify_mock", "--port", "0"]


def variables_of(mock: subprocess.Popen[bytes], env_file: Path) -> dict[str, str]:
    while not (env_file.exists() and (text := env_file.read_text(encoding="utf-8"))):
        if mock.poll() is not None:
            sys.exit("The mock did not start.")
        time.sleep(0.05)
    return dict(word.split("=", 1) for word in shlex.split(text))


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as folder:
        env_file = Path(folder, "mock.env")
        with subprocess.Popen([*MOCK, "--env-file", env_file]) as mock:
            try:
                # Credentials of a real account, if the shell has any, must not reach the example.
                env = {name: value for name, value in os.environ.items() if "VONAGE_" not in name}
                env |= variables_of(mock, env_file) | {"EXAMPLE_DATABASE": f"{folder}/db.sqlite3"}
                for command in ("migrate", "createcachetable"):
                    subprocess.run([*MANAGE, command, "--verbosity=0"], env=env, check=True)
                print(f"\nCodes are printed here, and shown at {env['VONAGE_BASE_URL']}.")
                print("Sign in as 07700 900123, at the address that Django gives:\n", flush=True)
                subprocess.run([*MANAGE, "runserver", "127.0.0.1:0", "--noreload"], env=env)
            finally:
                mock.terminate()


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        main()

"""One process of an application. It reads a line of calls, and prints what each gave."""

import asyncio
import json
import sys
import time

from vonage_verify_client import errors, sign_in, v2


def redis_store(port, index, is_async):
    import redis
    import redis.asyncio

    address = {"host": "127.0.0.1", "port": int(port), "decode_responses": index >= 2}
    if is_async:
        return sign_in.AsyncRedisStore(redis.asyncio.Redis(**address, retry=None))
    return sign_in.RedisStore(redis.Redis(**address, retry=None))


def django_store(database, index, is_async):
    import django
    from django.conf import settings
    from django.core.cache import cache
    from django.core.management import call_command

    options = {"transaction_mode": "IMMEDIATE", "init_command": "PRAGMA synchronous=OFF"}
    sqlite = {"ENGINE": "django.db.backends.sqlite3", "NAME": database, "OPTIONS": options}
    table = {"BACKEND": "django.core.cache.backends.db.DatabaseCache", "LOCATION": "cache"}
    settings.configure(DATABASES={"default": sqlite}, CACHES={"default": table})
    django.setup()
    if index == 0:
        call_command("createcachetable")
    return cache


def main(kind, where, index, timeout):
    index, is_async = int(index), int(index) % 2 == 1
    store = {"redis": redis_store, "django": django_store}[kind](where, index, is_async)
    client = (v2.AsyncClient if is_async else v2.Client)(timeout=float(timeout))
    make = sign_in.AsyncVerifier if is_async else sign_in.Verifier
    verifier = make(client, store=store, brand="Acme", countries=["GB"])
    runner = asyncio.Runner()

    def outcome(method, *arguments):
        try:
            result = getattr(verifier, method)(*arguments)
            result = runner.run(result) if is_async else result
        except errors.VerifyError as error:
            return f"{type(error).__name__}: {error.next_step}"
        if method == "confirm":
            return "confirmed"
        return "sent" if result.sent else "already sent"

    print("[]", flush=True)
    for line in sys.stdin:
        ahead, calls = json.loads(line)
        verifier.clock = lambda ahead=ahead: time.time() + ahead
        print(json.dumps([outcome(*call) for call in calls]), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Ids and codes, which a seed makes repeatable."""

import random
import uuid


class Randomness:
    def __init__(self, seed: int | None, purpose: str) -> None:
        # Each purpose has its own stream, so that an extra error reply does not shift the codes.
        self._random = random.Random(None if seed is None else f"{seed} {purpose}")

    def uuid(self) -> uuid.UUID:
        return uuid.UUID(int=self._random.getrandbits(128), version=4)

    def code(self, length: int, *, unlike: str | None) -> str:
        while True:
            code = f"{self._random.randrange(10**length):0{length}}"
            if code != unlike:
                return code

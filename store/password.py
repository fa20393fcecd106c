"""The password for editing the reference tables. It guards against slips, not against a shell."""

import hashlib
import hmac
import math
import secrets
import time
from dataclasses import dataclass, replace

from store import database
from store.folder import Damaged, DataFolder, StoreError
from store.format.codec import decode, encode
from twtui.model.errors import InputError

SHORTEST = 8
FREE_TRIES = 2
LONGEST_WAIT = 300
# scrypt's cost for a new password. Each keeps the cost that it was stored with.
COST = 2**15


@dataclass(frozen=True, slots=True)
class _Secret:
    """The salted hash, scrypt's cost, and the wrong tries so far."""

    salt: str
    digest: str = ""
    n: int = 2**15
    r: int = 8
    p: int = 3
    failures: int = 0
    failed_at: float = 0.0

    def hash(self, password: str) -> str:
        """A password's digest with this salt and cost."""
        return hashlib.scrypt(
            password.encode(errors="replace"),
            salt=bytes.fromhex(self.salt),
            n=self.n,
            r=self.r,
            p=self.p,
            maxmem=2**27,
        ).hex()

    @property
    def wait(self) -> float:
        """Seconds until the next try. It doubles with each wrong one after the first few."""
        delay = (
            min(2.0 ** min(self.failures - FREE_TRIES, 10), LONGEST_WAIT)
            if self.failures > FREE_TRIES
            else 0
        )
        return min(self.failed_at + delay - time.time(), delay)


class Password:
    """The folder's one password."""

    def __init__(self, folder: DataFolder) -> None:
        self.folder, self.path = folder, folder.password

    @property
    def is_set(self) -> bool:
        """Whether anyone has chosen a password yet."""
        return self.path.exists()

    def set_first(self, password: str) -> None:
        """Set the password. Raises UserError if it is too short, or one is set already."""
        if len(password) < SHORTEST:
            raise InputError(f"The password needs at least {SHORTEST} characters.")
        secret = _Secret(secrets.token_hex(16), n=COST)
        secret = replace(secret, digest=secret.hash(password))
        with database.locked(self.folder):
            if self.is_set:
                raise StoreError("Someone has just set a password. Enter that one.")
            self._write(secret)

    def verify(self, password: str) -> None:
        """Check a password, and raise InputError if it is wrong or the try comes too soon.

        All windows share the count of wrong tries.
        """
        with database.locked(self.folder):
            secret = self._read()
            if secret.wait > 0:
                raise InputError(f"Too many wrong tries. Wait {math.ceil(secret.wait)} s.")
            right = hmac.compare_digest(secret.hash(password).encode(), secret.digest.encode())
            if secret.failures or not right:
                self._write(
                    replace(
                        secret, failures=0 if right else secret.failures + 1, failed_at=time.time()
                    )
                )
        if not right:
            raise InputError("Wrong password.")

    def _read(self) -> _Secret:
        try:
            secret = decode(
                _Secret,
                next(iter(database.read(self.path, "password").table("password")), {}),
                self.path,
            )
            bytes.fromhex(secret.salt)
        except (Damaged, ValueError):
            raise StoreError(f"{self.path} is damaged. Delete it to set a new password.") from None
        return secret

    def _write(self, secret: _Secret) -> None:
        file = database.new("password")
        file.table("password").insert(encode(secret))
        database.commit(file, self.path)

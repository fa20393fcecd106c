"""Where the data folder is, what lies in it, and who is using it."""

import os
import pwd
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from twtui.model.errors import UserError
from twtui.model.text import printable

FILE_MODE = 0o660
FOLDER_MODE = 0o2770


class StoreError(UserError):
    """The folder or a file in it cannot be used. Nothing has been changed."""


class Damaged(StoreError):
    """A file that cannot be read whole. `problem` is the message without its advice."""

    def __init__(self, path: Path, cause: object) -> None:
        self.problem = f"{printable(str(path))} is damaged ({printable(str(cause))[:120]})."
        super().__init__(f"{self.problem} `twtui doctor --repair` restores the last good copy.")


class WriteError(StoreError):
    """The system refused a file. `cause` is the message without its advice."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"{cause} Nothing was changed. `twtui doctor` checks the data folder.")
        self.cause = cause


def explain(error: OSError, path: Path, verb: str = "write") -> StoreError:
    """The system's refusal to `verb` a file, as an error that the user can read."""
    return WriteError(f"Cannot {verb} {printable(str(path))}: {error.strerror or error}.")


def user_name() -> str:
    """The login behind this process, which the environment cannot change."""
    try:
        return pwd.getpwuid(os.geteuid()).pw_name
    except KeyError:
        return f"uid{os.geteuid()}"


def now() -> str:
    """The present time as it is stored: ISO 8601, in UTC."""
    return datetime.now(UTC).isoformat(timespec="seconds")


@dataclass(frozen=True, slots=True)
class DataFolder:
    """The folder that holds a site's orders, tables and drafts.

    A `private` one is the user's own, and is created closed to the group.
    """

    root: Path
    private: bool = False

    @classmethod
    def find(cls, given: Path | None = None) -> "DataFolder":
        """The given folder, else TWTUI_DATA, else the user's data directory."""
        if chosen := given or os.environ.get("TWTUI_DATA"):
            return cls(Path(os.path.expanduser(chosen)).absolute())  # noqa: PTH111 - never raises
        from platformdirs import user_data_path

        return cls(user_data_path("twtui"), private=True)

    @property
    def orders(self) -> Path:
        """The folder of the orders' files."""
        return self.root / "orders"

    @property
    def drafts(self) -> Path:
        """The folder of unsaved work."""
        return self.root / "drafts"

    @property
    def copies(self) -> Path:
        """The folder of spare copies, and of files that were set aside."""
        return self.root / "copies"

    @property
    def reference(self) -> Path:
        """The file of the site's reference tables."""
        return self.root / "reference.json"

    @property
    def password(self) -> Path:
        """The file with the hash of the tables' password."""
        return self.root / "password.json"

    @property
    def counter(self) -> Path:
        """The file with the last order's number."""
        return self.root / "counter.json"

    @property
    def index(self) -> Path:
        """The file that keeps the order list quick. It can be rebuilt."""
        return self.root / "index.json"

    def order(self, number: int) -> Path:
        """The file of the order with this number."""
        return self.orders / f"{number:06d}.json"

    def copy_of(self, path: Path) -> Path:
        """Where the last good copy of an order or the reference database is kept."""
        return self.copies / path.name

    def order_numbers(self) -> list[int]:
        """The number of every order that has a file or a spare copy, lowest first."""
        names = (
            path.stem for folder in (self.orders, self.copies) for path in folder.glob("*.json")
        )
        return sorted({int(name) for name in names if name.isascii() and name.isdigit()})

    def draft_files(self) -> list[Path]:
        """This user's drafts. A folder that cannot be read has none."""
        with suppress(OSError):
            return list(self.drafts.glob(f"{os.geteuid()}-*.json"))
        return []

    def create(self) -> None:
        """Make what is missing. A folder that exists keeps the mode that its owner gave it."""
        for folder in (self.root, self.orders, self.drafts, self.copies):
            try:
                if not folder.is_dir():
                    _make(folder, 0o700 if self.private and folder == self.root else FOLDER_MODE)
            except OSError as error:
                raise explain(error, folder, "create") from None


def _make(folder: Path, mode: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(PermissionError):  # another user made it just now
        folder.chmod(mode)

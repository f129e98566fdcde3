"""The record of a batch on disk: what is to be run, and each outcome as it arrives.

It is an SQLite file, which keeps every finished write through a crash and drops a torn one. An outcome is filed
under a digest of its job and of the code, so nothing that has changed is served from it.
"""

import hashlib
import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from spanwright.batch.records import Case, Job, Outcome
from spanwright.errors import InputError

_APPLICATION = 0x5350414E
_SETUP = f"""
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = NORMAL;
    PRAGMA cache_size = -512;
    PRAGMA application_id = {_APPLICATION};
    CREATE TABLE IF NOT EXISTS outcomes (digest TEXT PRIMARY KEY, status TEXT, outcome TEXT);
    DROP TABLE IF EXISTS cases;
    CREATE TABLE cases (position INTEGER PRIMARY KEY, digest TEXT, job TEXT, record TEXT);
    DELETE FROM outcomes WHERE status = 'STOPPED';
"""
_PAGE = 64


class Journal:
    """With no `path`, it is a temporary file, which SQLite removes."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.was_damaged = False
        try:
            self._open()
        except sqlite3.OperationalError as error:
            busy = "is in use: the same command is already running."
            problem = busy if "locked" in str(error) else f"cannot be written: {error}. Choose another folder with -o."
            raise InputError(problem, file=str(path)) from None

    def _open(self) -> None:
        if self.path and self.path.is_file():
            with self.path.open("rb") as stream:
                head = stream.read(72)
            if head.strip(b"\0") and not b"SQLite format 3\0".startswith(head[:16]):
                problem = "is in the way of the record from which a run resumes. Move it, or give another name to -o."
                raise InputError(problem, file=str(self.path))
        for last_try in (False, True):
            self._db = sqlite3.connect(self.path or "", timeout=0.5)
            try:
                # The lock keeps a second run out, and lets the log work on a network drive.
                self._db.execute("PRAGMA locking_mode = EXCLUSIVE")
                if self._db.execute("PRAGMA quick_check").fetchone() != ("ok",):
                    raise sqlite3.DatabaseError
                self._db.executescript(_SETUP)
                return
            except sqlite3.DatabaseError as error:
                self._db.close()
                if last_try or isinstance(error, sqlite3.OperationalError):
                    raise
            self.was_damaged = True
            self._remove()

    def plan(self, cases: Iterable[Case], context: str) -> None:
        """`context` is all that decides an outcome beside its job."""
        with self._db:
            for case in cases:
                job = json.dumps(case.job) if case.job else None
                digest = job and hashlib.sha256(f"{context} {job}".encode()).hexdigest()
                record = json.dumps(vars(case) | {"job": None})
                self._db.execute("INSERT INTO cases VALUES (NULL, ?, ?, ?)", (digest, job, record))

    def counts(self) -> dict[str | None, int]:
        """The cases by status; None for those still to run."""
        status = "CASE WHEN job IS NULL THEN 'ERROR' ELSE status END"
        return dict(
            self._db.execute(f"SELECT {status}, count(*) FROM cases LEFT JOIN outcomes USING (digest) GROUP BY 1")
        )

    def kept(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM outcomes WHERE status != 'STOPPED'").fetchone()[0])

    def reused(self) -> bool:
        return bool(self._db.execute("SELECT 1 FROM cases JOIN outcomes USING (digest) LIMIT 1").fetchone())

    def pending(self) -> Iterator[tuple[str, Job]]:
        """Read a page at a time, as an open query would keep the log from being folded in."""
        query = f"""SELECT position, digest, job, status FROM cases LEFT JOIN outcomes USING (digest)
            WHERE position > ? AND job IS NOT NULL AND status IS NULL ORDER BY position LIMIT {_PAGE}"""
        position = 0
        while page := self._db.execute(query, (position,)).fetchall():
            position = page[-1][0]
            yield from ((digest, json.loads(job)) for _, digest, job, _ in page)

    def record(self, digest: str, outcome: Outcome) -> None:
        with self._db:
            values = digest, outcome["status"], json.dumps(outcome)
            self._db.execute("INSERT OR REPLACE INTO outcomes VALUES (?, ?, ?)", values)

    def results(self) -> Iterator[tuple[Case, Outcome]]:
        """In the order of the input."""
        query = "SELECT record, outcome FROM cases LEFT JOIN outcomes USING (digest) ORDER BY position"
        for record, outcome in self._db.execute(query):
            yield Case(**json.loads(record)), json.loads(outcome) if outcome else {"status": "ERROR"}

    def close(self, keep: bool) -> None:
        self._db.close()
        if not keep:
            self._remove()

    def _remove(self) -> None:
        if not self.path:
            return
        for ending in ("", "-wal", "-journal"):
            with suppress(OSError):
                self.path.with_name(self.path.name + ending).unlink()

"""A disk and a PostgreSQL cluster of the test's own, which it may fill and kill."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from tests.support.servers import eventually, free_port

AS_POSTGRES = ["runuser", "-u", "postgres", "--"] if os.geteuid() == 0 else []


class Disk:
    """A small tmpfs. Where mounting is not permitted, a folder whose writers get a file size limit."""

    def __init__(self, folder):
        self.folder, self._ballast = folder, folder / "ballast"
        mount = ["mount", "-t", "tmpfs", "-o", "size=200m,mode=755", "tmpfs", folder]
        self.mounted = subprocess.run(mount, capture_output=True).returncode == 0
        self.method = "a 200 MB tmpfs" if self.mounted else "a file size limit"

    def fill(self, limit_writers):
        if not self.mounted:
            limit_writers("1:")
            return
        with self._ballast.open("wb") as file:
            os.posix_fallocate(file.fileno(), 0, 1)
            for size in (2**22, 2**12):
                with suppress(OSError):
                    while True:
                        os.posix_fallocate(file.fileno(), os.fstat(file.fileno()).st_size, size)

    def free(self, limit_writers):
        if self.mounted:
            self._ballast.unlink()
        else:
            limit_writers("unlimited:")


@contextmanager
def small_disk():
    with tempfile.TemporaryDirectory(prefix="mci-disk-") as folder:
        Path(folder).chmod(0o755)
        disk = Disk(Path(folder))
        try:
            yield disk
        finally:
            if disk.mounted:
                subprocess.run(["umount", "--lazy", folder], check=True)


def limit_file_size(pid, limit, user=()):
    subprocess.run([*user, "prlimit", f"--pid={pid}", f"--fsize={limit}"], capture_output=True)


class Postgres:
    def __init__(self, folder):
        found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
        if not found:
            pytest.skip("needs PostgreSQL's initdb")
        self.programs, self.folder, self.port = Path(found).resolve().parent, folder, free_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        folder.mkdir()
        if AS_POSTGRES:
            shutil.chown(folder, "postgres")
        self._run("initdb", "-U", "postgres", "--auth=trust", "-E", "UTF8", "--no-locale", "--no-sync")

    def _run(self, program, *arguments, check=True):
        command = [*AS_POSTGRES, self.programs / program, "-D", "data", *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        assert not (check and done.returncode), done.stderr
        return done.returncode == 0

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k '' -c max_wal_size=48MB -c min_wal_size=32MB"
        eventually(
            lambda: (
                self._run("pg_ctl", "status", check=False)
                or self._run("pg_ctl", "start", "-w", "-l", os.devnull, "-o", options, check=False)
            ),
            "PostgreSQL",
        )

    def crash(self):
        """No checkpoint and no goodbye, so that the next start replays the log."""
        self._run("pg_ctl", "stop", "-m", "immediate", check=False)

    def limit_file_size(self, limit):
        with suppress(FileNotFoundError, psutil.NoSuchProcess):
            postmaster = psutil.Process(int((self.folder / "data/postmaster.pid").read_text().split()[0]))
            limit_file_size(postmaster.pid, limit, AS_POSTGRES)
            for child in postmaster.children():
                limit_file_size(child.pid, limit, AS_POSTGRES)


@contextmanager
def postgres(folder):
    cluster = Postgres(folder)
    try:
        cluster.start()
        yield cluster
    finally:
        cluster.crash()

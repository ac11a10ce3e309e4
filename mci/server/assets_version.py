"""A name for this release's templates and static files, which changes whenever any of them does."""

from hashlib import sha256
from pathlib import Path


def assets_version(assets: Path) -> str:
    digest = sha256()
    for folder in ("static", "templates"):
        for file in sorted((assets / folder).rglob("*")):
            if file.is_file():
                digest.update(file.relative_to(assets).as_posix().encode() + file.read_bytes())
    return digest.hexdigest()[:12]

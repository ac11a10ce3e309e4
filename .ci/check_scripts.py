"""Lints and type-checks the browser's scripts, but for those of the first release, which predate these checks."""

import subprocess
import sys
from pathlib import Path

EXEMPT = set(Path(".ci/unchecked-scripts.txt").read_text().split())
TOOLS = Path("node_modules/.bin")
TYPES = [
    "--allowJs",
    "--checkJs",
    "--noEmit",
    "--strict",
    "--moduleDetection",
    "force",
    "--target",
    "es2023",
    "--module",
    "es2022",
    "--lib",
    "es2023,dom,dom.iterable",
]

scripts = sorted({path.as_posix() for path in Path("static/js").rglob("*.js")} - EXEMPT)
if astray := [name for name in scripts if Path(name).parent.name not in ("core", "offline", "screens")]:
    sys.exit(f"New scripts go in static/js/core/, offline/ or screens/: {', '.join(astray)}")
linted = subprocess.run([TOOLS / "biome", "lint", "--error-on-warnings", *scripts])
typed = subprocess.run([TOOLS / "tsc", "--pretty", "false", *TYPES, *scripts], capture_output=True, text=True)
# The type checker follows imports into the exempt scripts, and reports on them too.
errors = [
    line for line in typed.stdout.splitlines() if line[:1].strip() and line.partition("(")[0] not in EXEMPT
]
print("\n".join(errors) or f"Types are right in {len(scripts)} scripts.", typed.stderr)
sys.exit(bool(linted.returncode or errors or typed.stderr))

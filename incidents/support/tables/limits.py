from incidents.support.datafiles import DataFileError

MAX_BYTES = 20_000_000
MAX_ROWS = 50_000
# How many filled rows may stand above the headings.
MAX_TITLE_ROWS = 50
MAX_PROBLEMS = 20

TOO_LARGE = "The file is over the limit of 20 MB."
TOO_LONG = f"The file is over the limit of {MAX_ROWS:,} rows."


class TableError(DataFileError):
    """What is wrong with a table, in words for the person who saved it."""

    def __init__(self, *problems: str) -> None:
        more = len(problems) - MAX_PROBLEMS
        super().__init__(*problems[:MAX_PROBLEMS], *([f"And {more:,} more."] if more > 0 else []))

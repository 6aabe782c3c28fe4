"""A progress bar for the searches, on a terminal or in a notebook."""

from collections.abc import Iterator
from contextlib import contextmanager

from tqdm.auto import tqdm

from twlib.search.census import Progress


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    with tqdm(desc=description, disable=None, leave=False, unit="part") as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield advance

"""Where units run: on threads of this process, or on a Dask cluster. Both are plain executors."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from twlib import limits


@contextmanager
def open_executor(jobs: int | None, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """An executor, and how many units to keep under way on it."""
    jobs = limits.integer("jobs", (os.cpu_count() or 1) if jobs is None else jobs, 1, 1024)
    if scheduler is None:
        # The kernels release the interpreter's lock, and threads leave no workers behind.
        threads = ThreadPoolExecutor(jobs)
        try:
            yield threads, 4 * jobs
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
        return
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("--scheduler needs Dask: install twlib with its `dask` extra.") from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"scheduler={scheduler!r:.60} cannot be reached: {error}") from None
    with client:
        yield client.get_executor(pure=False), max(512, 4 * sum(client.nthreads().values()))

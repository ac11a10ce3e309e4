"""Answers a request with a job's file: plainly, or with its progress first for a screen that asks."""

import asyncio
import json
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header

from mci.reports.exports import CSV, PDF
from mci.reports.paperwork.builds import Build, Job, NotBuilt

# Lines of JSON, the last of which gives the size of the file that follows it.
WITH_PROGRESS = "application/x-progress"
PROGRESS_SECONDS = 0.25


def answer(request: HttpRequest, job: Job, file_name: str) -> HttpResponseBase:
    build, content_type = Build(job), CSV if job.csv else PDF
    if request.headers.get("Accept") == WITH_PROGRESS:
        # Neither gzip nor a proxy may hold the lines back.
        headers = {"Content-Encoding": "identity", "X-Accel-Buffering": "no"}
        lines = _with_progress(build, {"name": file_name, "type": content_type})
        return StreamingHttpResponse(lines, content_type=WITH_PROGRESS, headers=headers)
    try:
        content = build.run()
    except NotBuilt as error:
        return HttpResponse(str(error), content_type="text/plain", status=503)
    disposition = content_disposition_header(True, file_name)
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


async def _with_progress(build: Build, about: dict[str, str]) -> AsyncIterator[bytes]:
    # Not the loop's own few threads: a build may wait a long while for its turn.
    thread = ThreadPoolExecutor(1, thread_name_prefix="paperwork")
    work = asyncio.get_running_loop().run_in_executor(thread, build.run)
    try:
        while not (await asyncio.wait([work], timeout=PROGRESS_SECONDS))[0]:
            yield _line(build.progress)
        yield _line({**about, "bytes": len(work.result())}) + work.result()
    except NotBuilt as error:
        yield _line({"error": str(error)})
    finally:
        # Whoever asked may have left the page.
        work.cancel()
        build.cancel()
        thread.shutdown(wait=False)


def _line(said: object) -> bytes:
    return json.dumps(said).encode() + b"\n"

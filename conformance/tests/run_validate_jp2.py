"""Runs GDAL's validate_jp2 in INSPIRE mode, under the Python that has GDAL: jobs in, reports out, as JSON."""

import json
import sys
from multiprocessing import get_context

from osgeo import gdal
from osgeo_utils.samples import validate_jp2


def report_on(job):
    raster, coverage = job
    report, crash = validate_jp2.ErrorReport(collect_internally=True), None
    try:
        validate_jp2.validate(raster, coverage, True, False, None, error_report=report)
    except Exception as error:
        crash = repr(error)
    return {
        "failed": report.error_count > 0,
        "errors": report.error_array,
        "warnings": report.warning_array,
        "crash": crash,
    }


if __name__ == "__main__":
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    jobs = json.load(sys.stdin)
    # Each file gets a process of its own: one bad file changes what GDAL says of the next.
    with get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        json.dump(dict(zip(jobs, pool.map(report_on, jobs.values(), chunksize=1), strict=True)), sys.stdout)

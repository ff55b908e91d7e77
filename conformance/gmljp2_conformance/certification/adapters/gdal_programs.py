"""GDAL's programs: gdalinfo and gdal_translate."""

import json
from pathlib import Path

import numpy as np

from gmljp2_conformance.certification.adapters import gdal_usage
from gmljp2_conformance.certification.adapters.gdal_data import find_register
from gmljp2_conformance.certification.adapters.serving import Declined, Json, run, serve


def read(task: Json) -> Json:
    path, folder = task["input"], Path(task["answer"])
    source = ["-if", gdal_usage.driver_for(path)]
    options = gdal_usage.open_options(path, task.get("reduce", 0))
    source += [word for name, value in options.items() for word in ("-oo", f"{name}={value}")]
    describe = ["gdalinfo", "-json", "-mdd", "all", *source, path]
    try:
        info = json.loads(run(describe).stdout.decode(errors="replace"), strict=False)
    except ValueError as error:
        raise Declined("refused", f"gdalinfo's JSON is broken: {error}", describe) from error
    if "window" in task:
        source += ["-srcwin", *map(str, task["window"])]
        info.pop("geoTransform", None)  # the window's own is in image.tif
    export = [
        "gdal_translate",
        "-q",
        "-co",
        "PHOTOMETRIC=MINISBLACK",
        *source,
        path,
        str(folder / "image.tif"),
    ]
    run(export)
    first, domains = info["bands"][0], info.get("metadata", {})
    kinds = [band.get("colorInterpretation", "") for band in info["bands"]]
    image = gdal_usage.interpretation(kinds, has_icc="COLOR_PROFILE" in domains) | {
        "samples": ["image.tif"],
        "palette": first.get("colorTable", {}).get("entries"),
        "crs": info.get("coordinateSystem", {}).get("wkt"),
        "geotransform": terms
        if np.isfinite(np.array(terms := info.get("geoTransform"), float)).all()
        else None,
        "unit": first.get("unit") or "unknown",
        "scale": first.get("scale"),
        "offset": first.get("offset"),
    }
    if first.get("mask", {}).get("flags") == ["PER_DATASET"]:
        run(["gdal_translate", "-q", "-b", "mask", *source, path, str(folder / "mask.tif")])
        image["mask"] = "mask.tif"
    documents = [text for name, text in domains.items() if name.startswith("xml:") and isinstance(text, str)]
    return {"command": describe, "images": [image], **gdal_usage.markings(documents, task)}


def write(task: Json) -> Json:
    driver, options = gdal_usage.translation(task)
    command = ["gdal_translate", "-q", "-of", driver]
    command += [word for setting in gdal_usage.CONFIGURATION.items() for word in ("--config", *setting)]
    command += [word for name, value in options.items() for word in ("-co", f"{name}={value}")]
    command += [task["input"], task["output"]]
    run(command, cwd=str(Path(task["input"]).parent))
    return {"command": command}


def main() -> None:
    find_register(["gdalsrsinfo", "-o", "wkt", "EPSG:4326"])
    version = run(["gdalinfo", "--version"]).output.split()[1].rstrip(",")
    declaration = {
        "name": "gdal-cli",
        "version": version,
        "notes": gdal_usage.NOTES,
        "roles": gdal_usage.ROLES,
    }
    serve(declaration, {"reader": read, "writer": write})


if __name__ == "__main__":
    main()

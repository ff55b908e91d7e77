"""Writes a scene with gdal_translate, which needs to be given the range type, the metadata and the markings.

Usage: write.py SCENE.json OUTPUT
"""

import json
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import escape

FIELD = (
    '<swe:field name="band_{number}"><swe:Quantity>{nil}<swe:uom code="{unit}"/></swe:Quantity></swe:field>'
)
NIL = (
    "<swe:nilValues><swe:NilValues>"
    '<swe:nilValue reason="http://www.opengis.net/def/nil/OGC/0/missing">{}</swe:nilValue>'
    "</swe:NilValues></swe:nilValues>"
)


def range_type(image):
    nil = NIL.format(image["nodata"][0]) if image["nodata"] else ""
    unit = image["elevation"]["unit"] if image["elevation"] else "unity"
    fields = "".join(FIELD.format(number=n + 1, nil=nil, unit=unit) for n in range(len(image["bands"])))
    return f'<swe:DataRecord xmlns:swe="http://www.opengis.net/swe/2.0">{fields}</swe:DataRecord>'


def definition(image, folder):
    """The value of GMLJP2V2_DEF, which GDAL's page on the JP2OpenJPEG driver describes."""
    (folder / "range.xml").write_text(range_type(image), encoding="utf-8")
    instance = {"grid_coverage_range_type_file": str(folder / "range.xml")}
    if image["metadata"]:
        record = (folder / image["metadata"]).read_text(encoding="utf-8").partition("?>")[2]
        content = f"<gmljp2:isoMetadata>{record}</gmljp2:isoMetadata>"
        instance["metadata"] = [{"content": content, "parent_node": "GridCoverage"}]
    (folder / "definition.json").write_text(json.dumps({"root_instance": instance}), encoding="utf-8")
    return folder / "definition.json"


def nested(path, text):
    """The text inside each element of the path; nothing, if there is no text."""
    for name in reversed(path.split("/")):
        text = text and f"<jp:{name}>{text}</jp:{name}>"
    return text


def mark(scene, source):
    """GDAL makes an IPR box from its source's xml:IPR domain, which a side file supplies. See DGIWG's Table C.6."""
    use = (
        nested("IPR_PROTECTION", ";".join(scene["releasable_to"]))
        + nested("IPR_USE_RESTRICTION", scene["classification"] or "")
        + nested("IPR_MGMT_SYS/IPR_MGMT_TYPE", scene["authority"] or "")
    )
    notice = nested("IPR_DESCRIPTION/COPYRIGHT", escape(scene["copyright"] or ""))
    rights = f'<jp:IPR xmlns:jp="http://www.jpeg.org/jpx/1.0/xml">{notice}{nested("IPR_EXPLOITATION", use)}</jp:IPR>'
    side = f'<PAMDataset><Metadata domain="xml:IPR" format="xml">{rights}</Metadata></PAMDataset>'
    source.with_name(f"{source.name}.aux.xml").write_text(side, encoding="utf-8")


def main(scene_file, output):
    scene, folder = json.loads(scene_file.read_bytes()), scene_file.parent
    image = scene["images"][0]
    options = {
        "CODEC": "JP2",  # else GDAL writes a bare codestream wherever the output does not end in .jp2
        "REVERSIBLE": "YES",
        "QUALITY": "100",
        "WRITE_METADATA": "YES",
        "1BIT_ALPHA": "NO",
        "GMLJP2V2_DEF": definition(image, folder),
    }
    if image["bands"][0]["bits"] not in (8, 16, 32):
        options["NBITS"] = image["bands"][0]["bits"]
    if scene["authority"] or scene["releasable_to"] or scene["copyright"]:
        mark(scene, folder / image["file"])
    command = ["gdal_translate", "-q", "-of", "JP2OpenJPEG", folder / image["file"], output]
    command += [word for name, value in options.items() for word in ("-co", f"{name}={value}")]
    status = subprocess.call(command)
    return 128 - status if status < 0 else status  # as a shell reports a signal, so that a crash stays one


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))

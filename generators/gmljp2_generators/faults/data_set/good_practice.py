"""Coverages in the form of INSPIRE's good practice, which keeps the theme's attributes in gmlcov:metadata."""

from lxml import etree

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_themes import THEMES
from gmljp2_generators.builders.inspire_gml import SCHEMAS
from gmljp2_generators.faults.data_set.editing import GML
from gmljp2_generators.faults.data_set.families import PLAIN_ALONE
from gmljp2_generators.faults.elevation_data_set import families as elevation

_TILE = "//*[@gml:id='tile-1']"


def _as_good_practice(draft: DataSetDraft) -> None:
    prefix, coverage = THEMES[draft.scene.theme].prefix, draft.gml.first(_TILE)
    namespace, attributes = f"{SCHEMAS}/{prefix}md/4.0", draft.gml.all(f"{_TILE}/{prefix}:*")
    draft.gml.append(_TILE, "<gmlcov:metadata><gmlcov:Extension/></gmlcov:metadata>")
    name = etree.QName(namespace, f"{etree.QName(coverage).localname}Metadata")
    extension = etree.SubElement(coverage[-1][0], name, nsmap={"md": namespace})
    for attribute in attributes:
        attribute.tag = etree.QName(namespace, etree.QName(attribute).localname).text
    extension.extend(attributes)
    draft.gml.rename(_TILE, "gmlcov:RectifiedGridCoverage")


_FORM = "The coverage is a gmlcov:RectifiedGridCoverage, with INSPIRE's attributes as its metadata"

PLAIN_ALONE.fault(
    "inspire-oi-dataset/good-practice/plain", f"{_FORM}.", _as_good_practice, fails={"INSPIRE-OI-A.1.1"}
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/good-practice/unknown-interpolation",
    f"{_FORM}, where the interpolation is cubic.",
    GML.attribute(
        f"{_TILE}/oi:interpolationType",
        "xlink:href",
        "http://inspire.ec.europa.eu/codelist/InterpolationMethodValue/cubic",
    ),
    _as_good_practice,
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.1.3"},
)
elevation.ALONE.fault(
    "inspire-el-dataset/good-practice/plain", f"{_FORM}.", _as_good_practice, fails={"INSPIRE-EL-A.1.1"}
)
elevation.ALONE.fault(
    "inspire-el-dataset/good-practice/no-surface-type",
    f"{_FORM}, which lack the surfaceType.",
    GML.remove(f"{_TILE}/el-cov:surfaceType"),
    _as_good_practice,
    fails=elevation.tests("1.1 1.4 8.1"),
)

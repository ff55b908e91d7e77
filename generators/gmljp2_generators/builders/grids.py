"""The markup of a coverage's envelope and of its five kinds of grid."""

from collections.abc import Callable
from functools import partial

from gmljp2_generators.scenes.placement import GridKind, Placement, number

_EPSG = "http://www.opengis.net/def/{}/EPSG/0/{}"
_AFFINE_METHOD = 9624
_AFFINE_PARAMETERS = (8623, 8624, 8625, 8639, 8640, 8641)  # A0, A1, A2, B0, B1, B2


def envelope(placement: Placement, srs_name: str, *, edges: bool, labelled: bool = True) -> str:
    site = placement.site
    lower, upper = placement.bounds(edges=edges)
    axes = "Lat Long" if site.geographic else "N E" if site.north_first else "E N"
    units = "deg deg" if site.geographic else "m m"
    labels = f' srsDimension="2" axisLabels="{axes}" uomLabels="{units}"' if labelled else ""
    return f"""
        <gml:boundedBy><gml:Envelope srsName="{srs_name}"{labels}>
          <gml:lowerCorner>{site.in_axis_order(lower)}</gml:lowerCorner>
          <gml:upperCorner>{site.in_axis_order(upper)}</gml:upperCorner>
        </gml:Envelope></gml:boundedBy>"""


def grid(
    placement: Placement, srs_name: str, key: str, *, axis_names: bool = False, rows_first: bool = False
) -> str:
    """`key` makes the gml:id values unique. Only a rectified grid can list its `rows_first`."""
    element, content = _KINDS[placement.kind]
    last = (placement.width - 1, placement.height - 1)
    if rows_first:
        content, last = partial(_rectified, order=-1), last[::-1]
    axes = (
        "<gml:axisName>x</gml:axisName><gml:axisName>y</gml:axisName>"
        if axis_names
        else f"<gml:axisLabels>{'y x' if rows_first else 'x y'}</gml:axisLabels>"
    )
    return f"""
        <{element} gml:id="grid{key}" dimension="2" srsName="{srs_name}">
          <gml:limits><gml:GridEnvelope>
            <gml:low>0 0</gml:low><gml:high>{last[0]} {last[1]}</gml:high>
          </gml:GridEnvelope></gml:limits>
          {axes}
          {content(placement, srs_name, key)}
        </{element}>"""


def _origin(placement: Placement, srs_name: str, key: str) -> str:
    position = placement.site.in_axis_order(placement.origin)
    return f'<gml:Point gml:id="origin{key}" srsName="{srs_name}"><gml:pos>{position}</gml:pos></gml:Point>'


def _rectified(placement: Placement, srs_name: str, key: str, order: int = 1) -> str:
    steps = (
        placement.site.in_axis_order(step) for step in (placement.column_step, placement.row_step)[::order]
    )
    vectors = "".join(f"<gml:offsetVector>{step}</gml:offsetVector>" for step in steps)
    return f"<gml:origin>{_origin(placement, srs_name, key)}</gml:origin>{vectors}"


def _by_vectors(placement: Placement, srs_name: str, key: str) -> str:
    columns = " ".join(number(placement.coefficient(column)) for column in range(placement.width))
    rows = " ".join(map(str, range(placement.height)))
    axes = "".join(
        f"""<gmlcovrgrid:generalGridAxis><gmlcovrgrid:GeneralGridAxis>
              <gmlcovrgrid:offsetVector>{placement.site.in_axis_order(step)}</gmlcovrgrid:offsetVector>
              <gmlcovrgrid:coefficients>{coefficients}</gmlcovrgrid:coefficients>
              <gmlcovrgrid:gridAxesSpanned>{label}</gmlcovrgrid:gridAxesSpanned>
              <gmlcovrgrid:sequenceRule axisOrder="+1">Linear</gmlcovrgrid:sequenceRule>
            </gmlcovrgrid:GeneralGridAxis></gmlcovrgrid:generalGridAxis>"""
        for step, coefficients, label in (
            (placement.column_step, columns, "x"),
            (placement.row_step, rows, "y"),
        )
    )
    return f"<gmlcovrgrid:origin>{_origin(placement, srs_name, key)}</gmlcovrgrid:origin>{axes}"


def _by_array(placement: Placement, _srs_name: str, _key: str) -> str:
    rows = (
        " ".join(
            placement.site.in_axis_order(placement.position(column, row)) for column in range(placement.width)
        )
        for row in range(placement.height)
    )
    positions = "\n".join(rows)
    return f"""<gml:posList>{positions}</gml:posList>
        <gmlcovrgrid:sequenceRule axisOrder="+1 +2">Linear</gmlcovrgrid:sequenceRule>"""


def _affine_terms(placement: Placement) -> list[str]:
    """For each axis of the CRS: the origin, and the steps per column and per row."""
    points = (placement.origin, placement.column_step, placement.row_step)
    terms = [placement.site.in_axis_order(point).split() for point in points]
    return [term[axis] for axis in (0, 1) for term in terms]


def image_crs(key: str) -> str:
    axes = "".join(
        f"""<gml:axis><gml:CoordinateSystemAxis gml:id="{name}{key}" uom="unity">
              <gml:identifier codeSpace="local">{name}</gml:identifier>
              <gml:axisAbbrev>{name}</gml:axisAbbrev>
              <gml:axisDirection codeSpace="ISO 19111">{name}Positive</gml:axisDirection>
            </gml:CoordinateSystemAxis></gml:axis>"""
        for name in ("column", "row")
    )
    return f"""
        <gml:ImageCRS gml:id="imageCrs{key}">
          <gml:identifier codeSpace="local">image</gml:identifier><gml:scope>This image</gml:scope>
          <gml:cartesianCS><gml:CartesianCS gml:id="imageCs{key}">
            <gml:identifier codeSpace="local">pixels</gml:identifier>{axes}
          </gml:CartesianCS></gml:cartesianCS>
          <gml:imageDatum><gml:ImageDatum gml:id="imageDatum{key}">
            <gml:identifier codeSpace="local">first pixel</gml:identifier><gml:scope>This image</gml:scope>
            <gml:pixelInCell codeSpace="ISO 19111">cellCenter</gml:pixelInCell>
          </gml:ImageDatum></gml:imageDatum>
        </gml:ImageCRS>"""


def _by_transformation(placement: Placement, srs_name: str, key: str) -> str:
    unit = "deg" if placement.site.geographic else "m"
    values = "".join(
        f"""<gml:parameterValue><gml:ParameterValue>
              <gml:value uom="{unit}">{term}</gml:value>
              <gml:operationParameter xlink:href="{_EPSG.format("parameter", code)}"/>
            </gml:ParameterValue></gml:parameterValue>"""
        for code, term in zip(_AFFINE_PARAMETERS, _affine_terms(placement), strict=True)
    )
    return f"""
        <gmlcovrgrid:gridCRS>{image_crs(key)}</gmlcovrgrid:gridCRS>
        <gmlcovrgrid:transformation><gml:Transformation gml:id="toGround{key}">
          <gml:identifier codeSpace="local">image to ground</gml:identifier><gml:scope>This image</gml:scope>
          <gml:operationVersion>1</gml:operationVersion>
          <gml:sourceCRS xlink:href="#imageCrs{key}"/><gml:targetCRS xlink:href="{srs_name}"/>
          <gml:method xlink:href="{_EPSG.format("method", _AFFINE_METHOD)}"/>{values}
        </gml:Transformation></gmlcovrgrid:transformation>"""


def _by_sensor_model(placement: Placement, _srs_name: str, key: str) -> str:
    names = ("A0", "A1", "A2", "B0", "B1", "B2")
    quantity = '<swe:Quantity><swe:uom code="unity"/></swe:Quantity>'
    parameters = "".join(f'<sml:parameter name="{name}">{quantity}</sml:parameter>' for name in names)
    settings = "".join(
        f'<sml:setValue ref="parameters/{name}">{term}</sml:setValue>'
        for name, term in zip(names, _affine_terms(placement), strict=True)
    )
    return f"""
        <gmlcovrgrid:sensorModel><sml:SimpleProcess gml:id="model{key}">
          <gml:description>Ground axis 1 = A0 + A1 column + A2 row; axis 2 likewise with B.</gml:description>
          <gml:identifier codeSpace="uid">urn:example:sensor:affine</gml:identifier>
          <sml:parameters><sml:ParameterList>{parameters}</sml:ParameterList></sml:parameters>
        </sml:SimpleProcess></gmlcovrgrid:sensorModel>
        <gmlcovrgrid:sensorInstance><sml:SimpleProcess gml:id="instance{key}">
          <gml:identifier codeSpace="uid">urn:example:sensor:affine:{key}</gml:identifier>
          <sml:typeOf xlink:title="urn:example:sensor:affine" xlink:href="#model{key}"/>
          <sml:configuration><sml:Settings>{settings}</sml:Settings></sml:configuration>
        </sml:SimpleProcess></gmlcovrgrid:sensorInstance>"""


_KINDS: dict[GridKind, tuple[str, Callable[[Placement, str, str], str]]] = {
    "rectified": ("gml:RectifiedGrid", _rectified),
    "vectors": ("gmlcovrgrid:ReferenceableGridByVectors", _by_vectors),
    "array": ("gmlcovrgrid:ReferenceableGridByArray", _by_array),
    "transformation": ("gmlcovrgrid:ReferenceableGridByTransformation", _by_transformation),
    "sensor-model": ("gmlcovrgrid:ReferenceableGridBySensorModel", _by_sensor_model),
}

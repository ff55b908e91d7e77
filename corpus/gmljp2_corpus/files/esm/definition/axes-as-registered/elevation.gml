<?xml version="1.0" encoding="UTF-8"?>
<gmlcov:RectifiedGridCoverage xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:swe="http://www.opengis.net/swe/2.0" gml:id="elevation" xsi:schemaLocation="http://www.opengis.net/gmlcov/1.0 http://schemas.opengis.net/gmlcov/1.0/gmlcovAll.xsd">
<gml:boundedBy>
<gml:Envelope srsName="#own" srsDimension="2" axisLabels="E N" uomLabels="m m">
<gml:lowerCorner>302465 2115395</gml:lowerCorner>
<gml:upperCorner>302695 2115545</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/32637">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>23 15</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin" srsName="http://www.opengis.net/def/crs/EPSG/0/32637">
<gml:pos>302465 2115545</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>10 0</gml:offsetVector>
<gml:offsetVector>0 -10</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:File>
<gml:rangeParameters xlink:href="elevation.jp2" xlink:role="http://www.opengis.net/spec/gmlcov_jpeg2000-coverages/1.0/conf/jpeg2000-coverage" xlink:arcrole="fileReference"/>
<gml:fileReference>elevation.jp2</gml:fileReference>
<gml:fileStructure/>
<gml:mimeType>image/jpx</gml:mimeType>
</gml:File>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+2 +1">Linear</gml:sequenceRule>
</gml:GridFunction>
</gml:coverageFunction>
<gmlcov:rangeType>
<swe:DataRecord>
<swe:field name="height">
<swe:Quantity definition="urn:example:band:height" referenceFrame="http://www.opengis.net/def/crs/EPSG/0/5773">
<swe:uom code="m"/>
<swe:constraint>
<swe:AllowedValues>
<swe:interval>-32768 32767</swe:interval>
</swe:AllowedValues>
</swe:constraint>
</swe:Quantity>
</swe:field>
</swe:DataRecord>
</gmlcov:rangeType>
<gmlcov:metadata>
<gmlcov:Extension>
<gml:ProjectedCRS gml:id="own">
<gml:identifier codeSpace="EPSG">32637</gml:identifier>
<gml:scope>Mapping</gml:scope>
<gml:conversion/>
<gml:baseGeodeticCRS/>
<gml:cartesianCS>
<gml:CartesianCS gml:id="axes">
<gml:identifier codeSpace="local">axes</gml:identifier>
<gml:axis>
<gml:CoordinateSystemAxis gml:id="east" uom="http://www.opengis.net/def/uom/EPSG/0/9001">
<gml:identifier codeSpace="local">east</gml:identifier>
<gml:axisAbbrev>e</gml:axisAbbrev>
<gml:axisDirection codeSpace="EPSG">east</gml:axisDirection>
</gml:CoordinateSystemAxis>
</gml:axis>
<gml:axis>
<gml:CoordinateSystemAxis gml:id="north" uom="http://www.opengis.net/def/uom/EPSG/0/9001">
<gml:identifier codeSpace="local">north</gml:identifier>
<gml:axisAbbrev>n</gml:axisAbbrev>
<gml:axisDirection codeSpace="EPSG">north</gml:axisDirection>
</gml:CoordinateSystemAxis>
</gml:axis>
</gml:CartesianCS>
</gml:cartesianCS>
</gml:ProjectedCRS>
</gmlcov:Extension>
</gmlcov:metadata>
</gmlcov:RectifiedGridCoverage>

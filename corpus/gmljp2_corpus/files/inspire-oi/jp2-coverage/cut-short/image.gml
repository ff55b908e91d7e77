<?xml version="1.0" encoding="UTF-8"?>
<oi:OrthoimageCoverage xmlns:oi="http://inspire.ec.europa.eu/schemas/oi/4.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/3.3" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="image" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/oi/4.0 https://inspire.ec.europa.eu/schemas/oi/4.0/Orthoimagery.xsd">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740993.6 611000</gml:lowerCorner>
<gml:upperCorner>5741000 611009.6</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-image" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>47 31</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-image" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:pos>5740999.9 611000.1</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>0 0.2</gml:offsetVector>
<gml:offsetVector>-0.2 0</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:File>
<gml:rangeParameters/>
<gml:fileReference>image.jp2</gml:fileReference>
<gml:fileStructure>Record Interleaved</gml:fileStructure>
<gml:mimeType>image/jp2</gml:mimeType>
</gml:File>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+1 +2">Linear</gml:sequenceRule>
</gml:GridFunction>
</gml:coverageFunction
<?xml version="1.0" encoding="UTF-8"?>
<el-cov:ElevationGridCoverage xmlns:el-cov="http://inspire.ec.europa.eu/schemas/el-cov/5.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:base="http://inspire.ec.europa.eu/schemas/base/4.0" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="image" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/el-cov/5.0 https://inspire.ec.europa.eu/schemas/el-cov/5.0/ElevationGridCoverage.xsd">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/3044" srsDimension="2" axisLabels="N E" uomLabels="m m">
<gml:lowerCorner>5740996.8 611000</gml:lowerCorner>
<gml:upperCorner>5741000 611004.8</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-image" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/3044">
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>23 15</gml:high>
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
<gml:fileReference>image.tif</gml:fileReference>
<gml:fileStructure>Record Interleaved</gml:fileStructure>
<gml:mimeType>image/tiff</gml:mimeType>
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
<swe:Quantity definition="urn:example:band:height" referenceFrame="http://www.opengis.net/def/crs/EPSG/0/5621">
<swe:uom code="m"/>
<swe:constraint>
<swe:AllowedValues>
<swe:interval>-11000 9000</swe:interval>
</swe:AllowedValues>
</swe:constraint>
</swe:Quantity>
</swe:field>
</swe:DataRecord>
</gmlcov:rangeType>
<el-cov:beginLifespanVersion>2024-09-02T08:00:00Z</el-cov:beginLifespanVersion>
<el-cov:domainExtent>
<gmd:EX_Extent>
<gmd:geographicElement>
<gmd:EX_GeographicBoundingBox>
<gmd:westBoundLongitude>
<gco:Decimal>10.61006</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.61017</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.80876</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>51.80883</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</el-cov:domainExtent>
<el-cov:endLifespanVersion xsi:nil="true" nilReason="inapplicable"/>
<el-cov:inspireId>
<base:Identifier>
<base:localId>image</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</el-cov:inspireId>
<el-cov:propertyType xlink:href="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/height"/>
<el-cov:surfaceType xlink:href="http://inspire.ec.europa.eu/codelist/SurfaceTypeValue/DTM"/>
</el-cov:ElevationGridCoverage>

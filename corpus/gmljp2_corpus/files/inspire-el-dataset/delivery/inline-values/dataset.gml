<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:gmlcov="http://www.opengis.net/gmlcov/1.0" xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:el-cov="http://inspire.ec.europa.eu/schemas/el-cov/5.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/4.0" gml:id="collection" xsi:schemaLocation="http://inspire.ec.europa.eu/schemas/el-cov/5.0 https://inspire.ec.europa.eu/schemas/el-cov/5.0/ElevationGridCoverage.xsd">
<gml:featureMember>
<el-cov:ElevationGridCoverage gml:id="tile-1">
<gml:boundedBy>
<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/4258" srsDimension="2" axisLabels="Lat Long" uomLabels="deg deg">
<gml:lowerCorner>51.9990000000000000035 9.9999999999999999995</gml:lowerCorner>
<gml:upperCorner>51.9999999999999999995 10.0026666666666666715</gml:upperCorner>
</gml:Envelope>
</gml:boundedBy>
<gml:domainSet>
<gml:RectifiedGrid gml:id="grid-tile-1" dimension="2" srsName="http://www.opengis.net/def/crs/EPSG/0/4258">
<gml:name>Grid_ETRS89-GRS80z2_300MS</gml:name>
<gml:limits>
<gml:GridEnvelope>
<gml:low>0 0</gml:low>
<gml:high>15 11</gml:high>
</gml:GridEnvelope>
</gml:limits>
<gml:axisLabels>x y</gml:axisLabels>
<gml:origin>
<gml:Point gml:id="origin-tile-1" srsName="http://www.opengis.net/def/crs/EPSG/0/4258">
<gml:pos>51.999958333333333333 10.000083333333333333</gml:pos>
</gml:Point>
</gml:origin>
<gml:offsetVector>0 0.000166666666666667</gml:offsetVector>
<gml:offsetVector>-0.000083333333333333 0</gml:offsetVector>
</gml:RectifiedGrid>
</gml:domainSet>
<gml:rangeSet>
<gml:DataBlock>
<gml:rangeParameters/>
<gml:tupleList>1.0 8.625 16.25 23.875 31.5 39.125 46.75 54.375 62.0 69.625 82.25 87.875 95.5 103.125 110.75 118.375
-3.625 4.0 17.625 25.25 32.875 40.5 42.125 49.75 57.375 65.0 77.625 83.25 94.875 102.5 110.125 113.75
-8.25 -0.625 13.0 14.625 22.25 29.875 37.5 45.125 52.75 60.375 73.0 78.625 90.25 97.875 105.5 109.125
-8.875 -1.25 8.375 16.0 23.625 25.25 32.875 40.5 48.125 55.75 68.375 74.0 85.625 93.25 100.875 104.5
-13.5 -5.875 3.75 9.375 17.0 24.625 32.25 35.875 43.5 51.125 63.75 69.375 77.0 84.625 92.25 99.875
-18.125 -10.5 -0.875 4.75 12.375 20.0 27.625 35.25 42.875 50.5 59.125 64.75 72.375 80.0 87.625 95.25
-26.75 -19.125 -7.5 0.125 7.75 15.375 23.0 30.625 38.25 45.875 54.5 61.125 68.75 76.375 84.0 90.625
-30.375 -22.75 -15.125 -7.5 0.125 7.75 18.375 26.0 33.625 41.25 49.875 56.5 64.125 71.75 79.375 87.0
-35.0 -27.375 -19.75 -12.125 -4.5 3.125 10.75 18.375 26.0 32.625 45.25 51.875 59.5 67.125 74.75 82.375
-39.625 -32.0 -24.375 -16.75 -9.125 -1.5 6.125 13.75 20.375 28.0 40.625 43.25 50.875 58.5 -9999.0 -9999.0
-44.25 -36.625 -29.0 -18.375 -13.75 -6.125 1.5 9.125 15.75 23.375 36.0 38.625 -9999.0 -9999.0 -9999.0 -9999.0
-48.875 -41.25 -33.625 -26.0 -18.375 -10.75 -3.125 4.5 11.125 18.75 -9999.0 -9999.0 -9999.0 -9999.0 -9999.0 -9999.0</gml:tupleList>
</gml:DataBlock>
</gml:rangeSet>
<gml:coverageFunction>
<gml:GridFunction>
<gml:sequenceRule axisOrder="+1 +2">Linear</gml:sequenceRule>
</gml:GridFunction>
</gml:coverageFunction>
<gmlcov:rangeType>
<swe:DataRecord>
<swe:field name="height">
<swe:Quantity definition="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/height" referenceFrame="http://www.opengis.net/def/crs/EPSG/0/5621">
<swe:nilValues>
<swe:NilValues>
<swe:nilValue reason="http://www.opengis.net/def/nil/OGC/0/missing">-9999</swe:nilValue>
</swe:NilValues>
</swe:nilValues>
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
<gco:Decimal>9.99998</gco:Decimal>
</gmd:westBoundLongitude>
<gmd:eastBoundLongitude>
<gco:Decimal>10.00269</gco:Decimal>
</gmd:eastBoundLongitude>
<gmd:southBoundLatitude>
<gco:Decimal>51.99898</gco:Decimal>
</gmd:southBoundLatitude>
<gmd:northBoundLatitude>
<gco:Decimal>52.00002</gco:Decimal>
</gmd:northBoundLatitude>
</gmd:EX_GeographicBoundingBox>
</gmd:geographicElement>
</gmd:EX_Extent>
</el-cov:domainExtent>
<el-cov:endLifespanVersion xsi:nil="true" nilReason="inapplicable"/>
<el-cov:inspireId>
<base:Identifier>
<base:localId>tile-1</base:localId>
<base:namespace>https://example.org/inspire</base:namespace>
</base:Identifier>
</el-cov:inspireId>
<el-cov:propertyType xlink:href="http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/height"/>
<el-cov:surfaceType xlink:href="http://inspire.ec.europa.eu/codelist/SurfaceTypeValue/DTM"/>
</el-cov:ElevationGridCoverage>
</gml:featureMember>
</gml:FeatureCollection>

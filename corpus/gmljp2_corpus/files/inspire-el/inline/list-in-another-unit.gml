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
<gml:DataBlock>
<gml:rangeParameters/>
<gml:QuantityList uom="cm">1.0 8.625 16.25 23.875 31.5 39.125 46.75 54.375 62.0 69.625 77.25 87.875 95.5 103.125 110.75 118.375 128.0 133.625 141.25 148.875 156.5 164.125 170.75 178.375
-3.625 4.0 17.625 25.25 32.875 40.5 42.125 49.75 57.375 65.0 72.625 83.25 90.875 98.5 106.125 113.75 123.375 129.0 136.625 144.25 151.875 159.5 166.125 173.75
-8.25 -0.625 13.0 14.625 22.25 29.875 37.5 45.125 52.75 60.375 68.0 78.625 86.25 93.875 101.5 109.125 118.75 124.375 132.0 143.625 151.25 158.875 161.5 169.125
-12.875 -5.25 8.375 16.0 23.625 25.25 32.875 40.5 48.125 55.75 66.375 74.0 81.625 89.25 96.875 104.5 114.125 119.75 127.375 139.0 146.625 154.25 156.875 164.5
-13.5 -5.875 3.75 5.375 13.0 20.625 28.25 35.875 43.5 51.125 61.75 69.375 77.0 84.625 92.25 99.875 109.5 115.125 122.75 134.375 142.0 149.625 152.25 159.875
-18.125 -10.5 -0.875 4.75 12.375 20.0 23.625 31.25 38.875 46.5 57.125 64.75 72.375 80.0 87.625 95.25 104.875 110.5 118.125 125.75 133.375 140.0 147.625 155.25
-22.75 -15.125 -7.5 0.125 7.75 15.375 23.0 30.625 38.25 45.875 53.5 60.125 67.75 75.375 83.0 90.625 100.25 105.875 113.5 121.125 127.75 135.375 143.0 150.625
-30.375 -19.75 -12.125 -4.5 3.125 10.75 18.375 26.0 33.625 41.25 48.875 56.5 64.125 71.75 79.375 83.0 95.625 98.25 105.875 113.5 124.125 131.75 139.375 147.0
-35.0 -27.375 -19.75 -12.125 -4.5 6.125 13.75 21.375 29.0 36.625 44.25 51.875 59.5 67.125 74.75 82.375 91.0 97.625 105.25 112.875 119.5 127.125 134.75 142.375
-39.625 -32.0 -24.375 -16.75 -9.125 -1.5 6.125 13.75 20.375 28.0 39.625 47.25 54.875 62.5 70.125 77.75 86.375 93.0 100.625 108.25 115.875 123.5 131.125 138.75
-44.25 -36.625 -29.0 -21.375 -13.75 -6.125 1.5 9.125 15.75 23.375 31.0 38.625 46.25 53.875 65.5 73.125 81.75 88.375 96.0 103.625 111.25 118.875 126.5 134.125
-48.875 -41.25 -33.625 -26.0 -18.375 -10.75 -3.125 4.5 11.125 18.75 26.375 34.0 41.625 49.25 56.875 64.5 77.125 79.75 87.375 99.0 106.625 114.25 121.875 129.5
-53.5 -45.875 -38.25 -27.625 -20.0 -12.375 -7.75 -1.125 6.5 14.125 21.75 29.375 37.0 44.625 52.25 59.875 72.5 75.125 85.75 93.375 101.0 108.625 116.25 124.875
-58.125 -50.5 -42.875 -32.25 -24.625 -17.0 -12.375 -5.75 1.875 9.5 17.125 24.75 32.375 40.0 47.625 55.25 67.875 70.5 81.125 88.75 96.375 104.0 111.625 119.25
-61.75 -54.125 -46.5 -36.875 -29.25 -21.625 -16.0 -9.375 -1.75 5.875 13.5 21.125 28.75 36.375 44.0 51.625 63.25 66.875 73.5 81.125 88.75 96.375 104.0 111.625
-66.375 -58.75 -51.125 -43.5 -35.875 -28.25 -21.625 -14.0 -6.375 1.25 8.875 16.5 24.125 31.75 39.375 47.0 58.625 61.25 68.875 76.5 84.125 91.75 99.375 107.0</gml:QuantityList>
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
<swe:Quantity definition="urn:example:band:height">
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

<?xml version="1.0" encoding="UTF-8"?>
<wms:WMS_Capabilities xmlns:wms="http://www.opengis.net/wms" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.3.0">
<wms:Service>
<wms:Name>WMS</wms:Name>
<wms:Title>Generated orthoimagery</wms:Title>
<wms:OnlineResource xlink:href="https://example.org/wms"/>
</wms:Service>
<wms:Capability>
<wms:Request>
<wms:GetCapabilities>
<wms:Format>text/xml</wms:Format>
<wms:DCPType>
<wms:HTTP>
<wms:Get>
<wms:OnlineResource xlink:href="https://example.org/wms"/>
</wms:Get>
</wms:HTTP>
</wms:DCPType>
</wms:GetCapabilities>
<wms:GetMap>
<wms:Format>image/png</wms:Format>
<wms:DCPType>
<wms:HTTP>
<wms:Get>
<wms:OnlineResource xlink:href="https://example.org/wms"/>
</wms:Get>
</wms:HTTP>
</wms:DCPType>
</wms:GetMap>
</wms:Request>
<wms:Exception>
<wms:Format>XML</wms:Format>
</wms:Exception>
<wms:Layer>
<wms:Title>Orthoimagery</wms:Title>
<wms:CRS>EPSG:4258</wms:CRS>
<wms:CRS>EPSG:3035</wms:CRS>
<wms:EX_GeographicBoundingBox>
<wms:westBoundLongitude>9.99998</wms:westBoundLongitude>
<wms:eastBoundLongitude>10.00402</wms:eastBoundLongitude>
<wms:southBoundLatitude>51.99865</wms:southBoundLatitude>
<wms:northBoundLatitude>52.00002</wms:northBoundLatitude>
</wms:EX_GeographicBoundingBox>
<wms:Layer>
<wms:Name>OI.OrthoimageCoverage</wms:Name>
<wms:Title>orthoimage coverage</wms:Title>
<wms:Style>
<wms:Name>OI.OrthoimageCoverage.Default</wms:Name>
<wms:Title>Default style</wms:Title>
</wms:Style>
</wms:Layer>
</wms:Layer>
</wms:Capability>
</wms:WMS_Capabilities>

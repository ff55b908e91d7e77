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

<?xml version="1.0" encoding="UTF-8"?>
<sld:StyledLayerDescriptor xmlns:sld="http://www.opengis.net/sld" xmlns:se="http://www.opengis.net/se" version="1.1.0">
<sld:NamedLayer>
<se:Name>EL.GridCoverage</se:Name>
<sld:UserStyle>
<se:Name>EL.GridCoverage.Default</se:Name>
<sld:IsDefault>1</sld:IsDefault>
<se:CoverageStyle version="1.1.0">
<se:Rule>
<se:PointSymbolizer/>
</se:Rule>
</se:CoverageStyle>
</sld:UserStyle>
</sld:NamedLayer>
</sld:StyledLayerDescriptor>

<?xml version="1.0" encoding="UTF-8"?>
<gmd:MD_SecurityConstraints xmlns:gmd="http://www.isotc211.org/2005/gmd" id="part">
<gmd:classification>
<gmd:MD_ClassificationCode codeList="http://www.isotc211.org/2005/resources/Codelist/gmxCodelists.xml#MD_ClassificationCode" codeListValue="secret"/>
</gmd:classification>
</gmd:MD_SecurityConstraints>

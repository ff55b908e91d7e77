<?xml version="1.0" encoding="UTF-8"?>
<gmd:CI_Citation xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gco="http://www.isotc211.org/2005/gco">
<gmd:title>
<gco:CharacterString>Harz</gco:CharacterString>
</gmd:title>
</gmd:CI_Citation>

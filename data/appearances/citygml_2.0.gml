<?xml version="1.0" encoding="UTF-8"?>
<core:CityModel xmlns:core="http://www.opengis.net/citygml/2.0"
  xmlns:bldg="http://www.opengis.net/citygml/building/2.0"
  xmlns:dem="http://www.opengis.net/citygml/relief/2.0"
  xmlns:frn="http://www.opengis.net/citygml/cityfurniture/2.0"
  xmlns:grp="http://www.opengis.net/citygml/cityobjectgroup/2.0"
  xmlns:app="http://www.opengis.net/citygml/appearance/2.0"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:xlink="http://www.w3.org/1999/xlink">
<core:cityObjectMember><bldg:Building gml:id="house">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
<gml:surfaceMember><gml:Polygon gml:id="p0"><gml:exterior><gml:LinearRing gml:id="ring0"><gml:posList>85000.25 446008.125 -1.5 85010.25 446008.125 -1.5 85010.25 446000.125 -1.5 85000.25 446000.125 -1.5 85000.25 446008.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p1"><gml:exterior><gml:LinearRing gml:id="ring1"><gml:posList>85000.25 446000.125 4.5 85010.25 446000.125 4.5 85010.25 446008.125 4.5 85000.25 446008.125 4.5 85000.25 446000.125 4.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p2"><gml:exterior><gml:LinearRing gml:id="ring2"><gml:posList>85000.25 446008.125 -1.5 85000.25 446000.125 -1.5 85000.25 446000.125 4.5 85000.25 446008.125 4.5 85000.25 446008.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p3"><gml:exterior><gml:LinearRing gml:id="ring3"><gml:posList>85000.25 446000.125 -1.5 85010.25 446000.125 -1.5 85010.25 446000.125 4.5 85000.25 446000.125 4.5 85000.25 446000.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p4"><gml:exterior><gml:LinearRing gml:id="ring4"><gml:posList>85010.25 446000.125 -1.5 85010.25 446008.125 -1.5 85010.25 446008.125 4.5 85010.25 446000.125 4.5 85010.25 446000.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:OrientableSurface orientation="-"><gml:baseSurface><gml:Polygon gml:id="p5"><gml:exterior><gml:LinearRing gml:id="ring5"><gml:posList>85010.25 446008.125 4.5 85000.25 446008.125 4.5 85000.25 446008.125 -1.5 85010.25 446008.125 -1.5 85010.25 446008.125 4.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:baseSurface></gml:OrientableSurface></gml:surfaceMember></gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid></bldg:Building></core:cityObjectMember>
<app:appearanceMember><app:Appearance><app:theme>summer</app:theme>
<app:surfaceDataMember><app:ParameterizedTexture><app:imageURI>wall.png</app:imageURI><app:target uri="#p2"><app:TexCoordList><app:textureCoordinates ring="#ring2">0 0 1 0 1 1 0 1 0 0</app:textureCoordinates></app:TexCoordList></app:target></app:ParameterizedTexture></app:surfaceDataMember>
<app:surfaceDataMember><app:X3DMaterial><app:diffuseColor>1 0 0</app:diffuseColor><app:target>#p1</app:target></app:X3DMaterial></app:surfaceDataMember></app:Appearance></app:appearanceMember>
</core:CityModel>

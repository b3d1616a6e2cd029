<?xml version="1.0" encoding="UTF-8"?>
<core:CityModel xmlns:core="http://www.opengis.net/citygml/3.0"
  xmlns:bldg="http://www.opengis.net/citygml/building/3.0"
  xmlns:dem="http://www.opengis.net/citygml/relief/3.0"
  xmlns:frn="http://www.opengis.net/citygml/cityfurniture/3.0"
  xmlns:grp="http://www.opengis.net/citygml/cityobjectgroup/3.0"
  xmlns:app="http://www.opengis.net/citygml/appearance/3.0"
  xmlns:gml="http://www.opengis.net/gml/3.2"
  xmlns:xlink="http://www.w3.org/1999/xlink">
<core:cityObjectMember><bldg:Building gml:id="house">
<core:lod2Solid><gml:Solid><gml:exterior><gml:Shell>
<gml:surfaceMember><gml:Polygon gml:id="p0"><gml:exterior><gml:LinearRing gml:id="ring0"><gml:posList>85000.25 446008.125 -1.5 85010.25 446008.125 -1.5 85010.25 446000.125 -1.5 85000.25 446000.125 -1.5 85000.25 446008.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p1"><gml:exterior><gml:LinearRing gml:id="ring1"><gml:posList>85000.25 446000.125 4.5 85010.25 446000.125 4.5 85010.25 446008.125 4.5 85000.25 446008.125 4.5 85000.25 446000.125 4.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p2"><gml:exterior><gml:LinearRing gml:id="ring2"><gml:posList>85000.25 446008.125 -1.5 85000.25 446000.125 -1.5 85000.25 446000.125 4.5 85000.25 446008.125 4.5 85000.25 446008.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p3"><gml:exterior><gml:LinearRing gml:id="ring3"><gml:posList>85000.25 446000.125 -1.5 85010.25 446000.125 -1.5 85010.25 446000.125 4.5 85000.25 446000.125 4.5 85000.25 446000.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:Polygon gml:id="p4"><gml:exterior><gml:LinearRing gml:id="ring4"><gml:posList>85010.25 446000.125 -1.5 85010.25 446008.125 -1.5 85010.25 446008.125 4.5 85010.25 446000.125 4.5 85010.25 446000.125 -1.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
<gml:surfaceMember><gml:OrientableSurface orientation="-"><gml:baseSurface><gml:Polygon gml:id="p5"><gml:exterior><gml:LinearRing gml:id="ring5"><gml:posList>85010.25 446008.125 4.5 85000.25 446008.125 4.5 85000.25 446008.125 -1.5 85010.25 446008.125 -1.5 85010.25 446008.125 4.5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:baseSurface></gml:OrientableSurface></gml:surfaceMember></gml:Shell></gml:exterior></gml:Solid></core:lod2Solid></bldg:Building></core:cityObjectMember>
<core:appearanceMember><app:Appearance><app:theme>summer</app:theme>
<app:surfaceData><app:ParameterizedTexture><app:imageURI>wall.png</app:imageURI><app:textureParameterization><app:TextureAssociation><app:target>#p2</app:target><app:textureParameterization><app:TexCoordList><app:textureCoordinates>0 0 1 0 1 1 0 1 0 0</app:textureCoordinates><app:ring>#ring2</app:ring></app:TexCoordList></app:textureParameterization></app:TextureAssociation></app:textureParameterization></app:ParameterizedTexture></app:surfaceData>
<app:surfaceData><app:X3DMaterial><app:diffuseColor>1 0 0</app:diffuseColor><app:target>#p1</app:target></app:X3DMaterial></app:surfaceData></app:Appearance></core:appearanceMember>
</core:CityModel>

#pragma once

#include "model/settings.h"
#include "read/builder.h"
#include "read/gml/gml_links.h"

namespace v3d {

/// A stretch of a GML document that is parsed by itself.
struct GmlPiece {
  enum class Role : uint8_t {
    member,    ///< a property that holds a feature
    feature,   ///< a feature
    document,  ///< the root of a document without members
    other,     ///< anything else in a collection; a feature only if it has primitives
  };
  Role role = Role::member;
  Extent extent;
  ScopePtr scope;
  XmlNamespace model = XmlNamespace::other;  ///< the namespace of the CityModel around it, if there is one
};

/// The features of CityGML or other GML in a piece: as a rule one.
std::vector<Feature> read_gml_piece(GmlLibrary& library, const GmlPiece& piece, const Settings& settings);

/// An IndoorGML document as one feature.
Feature read_indoor_model(GmlLibrary& library, const GmlPiece& piece, const Settings& settings);

/// Completes what a reader has built from the tree of a piece.
Feature finish_gml_feature(FeatureBuilder builder, const GmlLinks& links, const Element& root,
                           const Settings& settings);

/// Whether a link in this property brings in geometry or a part, as opposed to naming a group, a neighbour or an
/// entry in a code list.
bool link_is_content(const Element& property);

}  // namespace v3d

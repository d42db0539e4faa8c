#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "framework/time/dates.hpp"

namespace takt::projects {

/// A parsed file. pugixml reads no DTD, expands no declared entity, and opens no other file or address.
class XmlFile {
 public:
  /// The text is UTF-8.
  XmlFile(std::string text, std::string source);

  pugi::xml_node root() const { return document_.document_element(); }
  const std::string& source() const { return source_; }
  int line_at(std::ptrdiff_t offset) const;

 private:
  std::string text_;
  std::string source_;
  std::vector<std::uint32_t> line_ends_;
  pugi::xml_document document_;
};

/// An element whose children are typed fields, as all of Project's are. A bad value is an InputError with its line.
class XmlElement {
 public:
  XmlElement(const XmlFile& file, pugi::xml_node node) : file_(&file), node_(node) {}

  int line() const { return file_->line_at(node_.offset_debug()); }
  /// A child element. If it is missing, the result has no fields.
  XmlElement child(const char* name) const { return {*file_, node_.child(name)}; }
  std::vector<XmlElement> children(const char* name) const;

  std::string text(const char* name) const;
  bool flag(const char* name, bool fallback = false) const;
  double number(const char* name, double fallback = 0) const;
  int whole(const char* name, int fallback, int least, int most) const;
  /// The seconds of a duration such as "PT8H30M0S".
  double seconds(const char* name) const;
  /// The same for working time, in which "P5D" is five of the project's working days.
  double worked_seconds(const char* name) const;
  std::optional<Moment> moment(const char* name) const;
  /// The seconds of "08:00:00".
  int clock(const char* name) const;
  [[noreturn]] void fail(const char* name, std::string_view cause) const;

 private:
  const XmlFile* file_;
  pugi::xml_node node_;
};

/// Adds a child with this text. What XML cannot hold becomes a space.
void put(pugi::xml_node node, const char* name, std::string text);
void put(pugi::xml_node node, const char* name, double number);
/// "2027-01-19T08:00:00"
std::string xml_moment(Moment moment);
/// "PT8H30M0S"
std::string xml_duration(double seconds);

// What the reader and the writer of Project XML (MSPDI) agree on.

/// By the number in a link's `Type`.
inline constexpr std::array<std::string_view, 4> kXmlLinkTypes = {"FF", "FS", "SF", "SS"};

/// Values of `ConstraintType`.
enum XmlConstraint {
  kAsSoonAsPossible,
  kAsLateAsPossible,
  kMustStartOn,
  kMustFinishOn,
  kStartNoEarlier,
  kStartNoLater,
  kFinishNoEarlier,
  kFinishNoLater
};

/// Values of `DurationFormat` and `LagFormat`. Each unit's elapsed form is the next number.
enum XmlFormat { kInMinutes = 3, kInHours = 5, kInDays = 7, kInPercent = 19, kEstimated = 32 };

/// `LinkLag` counts in tenths of a minute.
inline constexpr double kSecondsInLagUnit = 6;

/// Project numbers its tasks itself, so takt's identifiers go into the field Text1 under this alias.
inline constexpr const char* kTaskIdAlias = "takt task";
inline constexpr const char* kText1 = "188743731";

}  // namespace takt::projects

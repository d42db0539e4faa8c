#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <boost/core/noncopyable.hpp>

#include "framework/time/dates.hpp"
#include "problems/common/projects/project.hpp"

namespace takt::projects {

/// The tables of a Primavera XER file that a schedule needs. Its lines have tabs between their fields: "%T" names a
/// table, "%F" its columns, "%R" is a row, and "%E" ends the file.
class XerFile : boost::noncopyable {
  struct Section;

 public:
  class Row {
   public:
    Row(const Section& section, int line, std::string_view text);

    int line() const { return line_; }
    /// Empty if the table has no such column.
    std::string_view operator[](std::string_view column) const;
    /// With quotes no longer doubled.
    std::string text(std::string_view column) const;
    double number(std::string_view column, double fallback = 0) const;
    /// In ISO 8601, or empty.
    std::string date(std::string_view column) const;
    [[noreturn]] void fail(std::string_view column, std::string_view cause) const;

   private:
    const Section* section_;
    int line_;
    std::vector<std::string_view> fields_;
  };

  /// The text must outlive it.
  XerFile(std::string_view text, const std::string& source);

  const std::vector<Row>& rows(const std::string& table) const { return sections_.at(table).rows; }

 private:
  struct Section {
    std::string source;
    std::map<std::string_view, std::size_t> columns;
    std::vector<Row> rows;
  };

  std::map<std::string, Section, std::less<>> sections_;
};

bool is_xer(std::string_view bytes);

/// The file as UTF-8. It does not say its code page, so an empty `encoding` is guessed from its names, and set.
std::string decode_xer(std::string_view bytes, const std::string& source, std::string& encoding);

/// A row of the table CALENDAR, without what it inherits. Its `clndr_data` is a tree of "(0||NAME(FIELDS)(CHILDREN))".
ProjectCalendar read_xer_calendar(const XerFile::Row& row);

}  // namespace takt::projects

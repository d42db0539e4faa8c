#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include <boost/core/noncopyable.hpp>

struct zip;
namespace pugi {
class xml_document;
class xml_node;
}  // namespace pugi

namespace takt {

/// The XML parts of an Office file (ECMA-376, part 2), unpacked within the size limit.
class Package : boost::noncopyable {
 public:
  /// The bytes must outlive it.
  Package(std::string_view bytes, std::string source);
  ~Package();

  /// The root element of a part, or an empty node if there is no such part. It lives until the next call.
  pugi::xml_node open(const std::string& part);
  /// The parts that a part refers to, by relationship id and by the last word of the relationship's type. The package
  /// itself is the part "".
  std::map<std::string, std::string> relationships(const std::string& part);

 private:
  std::string source_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, std::uint64_t> entries_;
  std::size_t unpacked_ = 0;
  std::string text_;
  std::unique_ptr<pugi::xml_document> document_;
};

}  // namespace takt

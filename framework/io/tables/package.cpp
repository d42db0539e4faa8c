#include "framework/io/tables/package.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include <pugixml.hpp>
#include <zip.h>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// The form in which the names of parts are compared. Some writers put backslashes in them.
std::string part_key(std::string_view name) {
  std::string key;
  for (std::size_t i = 0; i < name.size(); ++i) {
    auto code = static_cast<unsigned char>(name[i]);
    const char* digits = name.data() + i + 1;
    if (code == '%' && i + 2 < name.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) i += 2;
    key += static_cast<char>(code == '\\' ? '/' : std::tolower(code));
  }
  return std::filesystem::path(key).lexically_normal().relative_path().string();
}

}  // namespace

Package::Package(std::string_view bytes, std::string source)
    : source_(std::move(source)), archive_(nullptr, zip_discard), document_(std::make_unique<pugi::xml_document>()) {
  zip_source_t* buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  archive_.reset(buffer != nullptr ? zip_open_from_source(buffer, ZIP_RDONLY, nullptr) : nullptr);
  if (!archive_) {
    zip_source_free(buffer);
    refuse("{}: not a readable .xlsx workbook; it may be cut short or damaged", source_);
  }
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    if (const char* name = zip_get_name(archive_.get(), index, 0)) entries_.emplace(part_key(name), index);
  }
}

Package::~Package() = default;

pugi::xml_node Package::open(const std::string& part) {
  document_->reset();
  const auto entry = entries_.find(part_key(part));
  zip_stat_t status;
  if (part.empty() || entry == entries_.end() || zip_stat_index(archive_.get(), entry->second, 0, &status) != 0) {
    return {};
  }
  if (status.size > limits::kUnpackedBytes - unpacked_) {
    refuse("{}: unpacks to more than the limit of {} MB", source_, limits::kUnpackedBytes >> 20);
  }
  unpacked_ += status.size;
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive_.get(), status.index, 0),
                                                                zip_fclose);
  text_.resize(status.size + 1);
  if (!file || zip_fread(file.get(), text_.data(), text_.size()) != static_cast<zip_int64_t>(status.size)) {
    refuse("{}: its part {} is damaged or needs a password", source_, quote(part));
  }
  if (static_cast<std::size_t>(std::ranges::count(text_, '<')) > 4 * limits::kCells) {
    refuse("{}: beyond the limit of {} cells", source_, limits::kCells);
  }
  const auto parsed =
      document_->load_buffer_inplace(text_.data(), status.size, pugi::parse_default | pugi::parse_ws_pcdata_single);
  if (!parsed) refuse("{}: its part {} is damaged: {}", source_, quote(part), parsed.description());
  return document_->document_element();
}

std::map<std::string, std::string> Package::relationships(const std::string& part) {
  const std::size_t name = part.find_last_of("/\\") + 1;
  const std::string folder = part.substr(0, name);
  std::map<std::string, std::string> parts;
  for (const pugi::xml_node link : open(folder + "_rels/" + part.substr(name) + ".rels")) {
    const std::string target = link.attribute("Target").value();
    const std::string type = link.attribute("Type").value();
    const std::string whole = target.find_first_of("/\\") == 0 ? target : folder + target;
    parts[link.attribute("Id").value()] = parts[type.substr(type.rfind('/') + 1)] = whole;
  }
  return parts;
}

}  // namespace takt

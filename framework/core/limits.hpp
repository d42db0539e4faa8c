#pragma once

#include <cstddef>
#include <cstdint>

/// What takt refuses to read. docs/files.md lists the same figures.
namespace takt::limits {

inline constexpr std::size_t kFileBytes = std::size_t{128} << 20;
inline constexpr std::size_t kUnpackedBytes = std::size_t{256} << 20;
inline constexpr std::size_t kCells = 8'000'000;
inline constexpr std::size_t kRows = 2'000'000;
inline constexpr std::size_t kColumns = 16'384;
inline constexpr std::size_t kCellBytes = 32'767;
inline constexpr std::size_t kTables = 256;
inline constexpr std::size_t kNesting = 32;
inline constexpr std::size_t kErrorsShown = 30;
inline constexpr int kTasks = 500'000;
/// Counted after each link of a summary row has been passed on to the row's tasks.
inline constexpr std::size_t kLinks = 5'000'000;
inline constexpr int kStations = 10'000;
/// On a line: the highest position of a station, the most copies of one, and the most variants.
inline constexpr int kPosition = 100'000'000;
inline constexpr int kCopies = 1'000;
inline constexpr int kLineVariants = 1'000;
inline constexpr int kCrew = 10'000;
/// The most that the crew sizes of all tasks may add up to. A plan names every member, so this limits its size.
inline constexpr std::int64_t kSeats = 2'000'000;
inline constexpr std::int64_t kNumber = 10'000'000'000;
/// Each is compared with every task of whoever is absent.
inline constexpr std::size_t kAbsences = 20'000;

}  // namespace takt::limits

#include "runners/cluster.hpp"

#include <algorithm>
#include <cstdlib>
#include <thread>

#include <fcntl.h>
#include <unistd.h>

#ifdef TAKT_HAS_MPI
#include <mpi.h>
#include <sched.h>
#endif

#include <cstring>
#include <list>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/search/engine.hpp"
#include "runners/command.hpp"

namespace takt {
namespace {

Cluster* joined = nullptr;

bool counts_several(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && std::strtol(value, nullptr, 10) > 1;
}

bool launched_by_mpi() {
  return counts_several("OMPI_COMM_WORLD_SIZE") || counts_several("PMI_SIZE") ||
         (counts_several("SLURM_STEP_NUM_TASKS") && has_variable("PMIX_RANK"));
}

bool is_first_of_slurm_step() {
  // The ranks of an mpirun inside that task all inherit its number.
  if (has_variable("OMPI_COMM_WORLD_SIZE") || has_variable("MPI_LOCALNRANKS")) return false;
  const char* task = std::getenv("SLURM_PROCID");
  return counts_several("SLURM_STEP_NUM_TASKS") && (task == nullptr || std::string_view(task) == "0");
}

/// In the shell of `srun -n 4 --pty bash`, a command inherits the variables of a step of four tasks, though it runs
/// alone. Only that shell has a terminal: the tasks of a further `srun` that it starts have none.
bool is_typed_in_slurm_shell() {
  if (!is_first_of_slurm_step()) return false;
  const int terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC);
  if (terminal >= 0) close(terminal);
  return terminal >= 0 || (has_variable("SLURM_PTY_PORT") && !launched_by_mpi());
}

/// For a task that was started as one of several, and cannot reach the others. The first does the work alone.
void go_on_alone_or_refuse(const std::string& trouble) {
  const std::string message = trouble + ", start one task, or give each task of a batch its own --shard";
  if (!is_first_of_slurm_step()) throw InputError(message);
  print_warnings({"this task works alone: " + message});
}

void pause_briefly() { std::this_thread::sleep_for(std::chrono::microseconds(500)); }

enum Tag { kText, kFarewell, kLetter };

#ifdef TAKT_HAS_MPI

/// The ranks that work together.
MPI_Comm team = MPI_COMM_NULL;

/// How many ranks of this machine may run on the cores that this one may.
int ranks_sharing_cores() {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int count = 1;
  MPI_Comm_size(machine, &count);
  cpu_set_t own{};
  sched_getaffinity(0, sizeof own, &own);
  std::vector<cpu_set_t> all(count);
  MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, machine);
  MPI_Comm_free(&machine);
  return static_cast<int>(std::ranges::count_if(all, [&](const cpu_set_t& other) { return CPU_EQUAL(&own, &other); }));
}

/// Returns whether MPI has started.
bool start_ranks(const Cluster::Purpose& purpose, int& rank, int& size, int& cores) {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  if (size == 1 && !purpose.is_shard) {
    go_on_alone_or_refuse("started as one of several tasks, but MPI sees no others; try srun --mpi=pmix");
  }
  cores = std::max(1, cores / ranks_sharing_cores());
  const std::uint64_t own = std::hash<std::string>()(purpose.work);
  std::vector<std::uint64_t> all(size);
  MPI_Allgather(&own, 1, MPI_UINT64_T, all.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  MPI_Comm_split(MPI_COMM_WORLD, index_of(all, own), rank, &team);
  MPI_Comm_rank(team, &rank);
  MPI_Comm_size(team, &size);
  return true;
}

void send_tagged(int receiver, Tag tag, const std::string& text) {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, receiver, tag, team);
}

std::optional<Cluster::Message> poll_tagged(Tag tag) {
  int arrived = 0;
  MPI_Status status;
  // The first probe may only move the library on.
  for (int tries = 0; tries < 2 && arrived == 0; ++tries) MPI_Iprobe(MPI_ANY_SOURCE, tag, team, &arrived, &status);
  if (arrived == 0) return {};
  int length = 0;
  MPI_Get_count(&status, MPI_CHAR, &length);
  Cluster::Message message{status.MPI_SOURCE, std::string(length, '\0')};
  MPI_Recv(message.text.data(), length, MPI_CHAR, message.sender, tag, team, MPI_STATUS_IGNORE);
  return message;
}

/// The letters that are on their way, with the memory that MPI reads them from.
std::list<std::pair<MPI_Request, Letter>> unread;

void post_letter(int receiver, const Letter& letter) {
  auto& [request, own] = unread.emplace_back(MPI_REQUEST_NULL, letter);
  MPI_Issend(own.data(), count_of(own) * static_cast<int>(sizeof own[0]), MPI_CHAR, receiver, kLetter, team, &request);
}

bool are_letters_read() {
  unread.remove_if([](auto& sent) {
    int is_read = 0;
    MPI_Test(&sent.first, &is_read, MPI_STATUS_IGNORE);
    return is_read != 0;
  });
  return unread.empty();
}

void end_ranks(bool orderly, int status) {
  if (!orderly) MPI_Abort(MPI_COMM_WORLD, status);
  MPI_Finalize();
}

#else

bool start_ranks(const Cluster::Purpose& purpose, int& /*rank*/, int& /*size*/, int& /*cores*/) {
  if (!purpose.is_shard) {
    go_on_alone_or_refuse(
        "started as one of several ranks, but this takt was built without MPI; install libopenmpi-dev and build again");
  }
  return false;
}
void send_tagged(int /*receiver*/, Tag /*tag*/, const std::string& /*text*/) {}
std::optional<Cluster::Message> poll_tagged(Tag /*tag*/) { return {}; }
void post_letter(int /*receiver*/, const Letter& /*letter*/) {}
bool are_letters_read() { return true; }
void end_ranks(bool /*orderly*/, int /*status*/) {}

#endif

}  // namespace

Cluster::Cluster(const Purpose& purpose) : cores_(available_cores()) {
  if (is_typed_in_slurm_shell()) return;
  // Without the launcher's support, starting MPI in a step of Slurm's may abort, and a shard can do without.
  if (launched_by_mpi() || (counts_several("SLURM_STEP_NUM_TASKS") && !purpose.is_shard)) {
    started_ = start_ranks(purpose, rank_, size_, cores_);
  }
}

Cluster& Cluster::join(const Purpose& purpose) {
  static Cluster cluster(purpose);
  return *(joined = &cluster);
}

void Cluster::shut_down(int status) {
  if (joined != nullptr && joined->started_) end_ranks(joined->finished_ || joined->size_ == 1, status);
}

void Cluster::send(int receiver, const std::string& text) const {
  if (receiver != rank_) send_tagged(receiver, kText, text);
}

std::optional<Cluster::Message> Cluster::poll() const { return size_ > 1 ? poll_tagged(kText) : std::nullopt; }

Cluster::Message Cluster::receive() const {
  for (;; pause_briefly()) {
    if (auto message = poll()) return std::move(*message);
  }
}

std::optional<Letter> Cluster::poll_letter() {
  const std::optional<Message> message = ring_is_closed_ ? std::nullopt : poll_tagged(kLetter);
  if (!message) return {};
  ring_is_closed_ = message->text.empty();
  if (ring_is_closed_) return {};
  Letter letter(message->text.size() / sizeof(Letter::value_type));
  std::memcpy(letter.data(), message->text.data(), message->text.size());
  return letter;
}

std::vector<Letter> Cluster::pass_on(const Letter& letter, bool in_step) {
  if (size_ == 1) return {};
  if (are_letters_read() || in_step) post_letter((rank_ + 1) % size_, letter);
  std::vector<Letter> arrived;
  while (!ring_is_closed_ && (!in_step || arrived.empty())) {
    if (std::optional<Letter> next = poll_letter()) {
      arrived.push_back(std::move(*next));
    } else if (in_step) {
      pause_briefly();
    } else {
      break;
    }
  }
  return arrived;
}

bool Cluster::hears_stop() {
  while (const auto farewell = size_ > 1 ? poll_tagged(kFarewell) : std::nullopt) {
    ++farewells_;
    stop_ |= !farewell->text.empty();
  }
  return stop_;
}

std::vector<std::string> Cluster::gather(const std::string& text, bool stop_others) {
  // Each rank bids each other farewell, so that no message is left unread.
  for (int other = 0; other < size_; ++other) {
    if (other != rank_) send_tagged(other, kFarewell, stop_others ? "stop" : "");
  }
  if (size_ > 1) post_letter((rank_ + 1) % size_, {});
  while (size_ > 1 && !(are_letters_read() && ring_is_closed_)) {
    if (!poll_letter()) pause_briefly();
  }
  for (hears_stop(); farewells_ < size_ - 1; hears_stop()) pause_briefly();
  send(0, text);
  std::vector<std::string> texts(is_root() ? size_ - 1 : 0);
  for (std::size_t left = texts.size(); left > 0; --left) {
    Message message = receive();
    texts[message.sender - 1] = std::move(message.text);
  }
  finish();
  return texts;
}

}  // namespace takt

#include "run/pipeline/workers.h"

#include <fmt/format.h>

#include <cstdlib>

#include "model/packing.h"
#include "model/verdict_fields.h"
#include "report/results.h"
#include "run/pipeline/repair_messages.h"
#include "system/threads.h"

// A message is its length and its bytes. Those of a request start with its kind. Those of a reply start with the
// error, if there was one, and else go on with the answer.
namespace v3d {
namespace {

// The exit statuses of a worker. Any release ends with 1 if it does not know the arguments.
constexpr int foreign_release = 1;
constexpr int out_of_memory = 12;

/// Empty if the input ends first.
std::string read_exactly(size_t size) {
  std::string bytes(size, '\0');
  for (size_t done = 0; done < size;) {
    const size_t count = File::of(Stream::input).read_some(bytes.data() + done, size - done);
    if (count == 0) return {};
    done += count;
  }
  return bytes;
}

std::string framed(const std::string& bytes) { return packed(bytes.size()) + bytes; }

bool is_whole_message(std::string_view bytes) {
  return bytes.size() >= sizeof(size_t) && bytes.size() - sizeof(size_t) >= Unpacker(bytes).get<size_t>();
}

bool send_by(const Child& worker, std::string_view bytes, const Deadline& deadline) {
  while (!bytes.empty()) {
    deadline.check();
    if (!worker.send(bytes)) return false;
  }
  return true;
}

}  // namespace

bool LocalNef::ask(const NefQuestion& question, const Deadline& deadline) {
  // CGAL's Nef code has static state of its own.
  static std::mutex one_at_a_time;
  deadline.check();
  const std::lock_guard lock(one_at_a_time);
  return answer_with_nef(question);
}

std::unique_ptr<Child> Workers::worker_given(std::string_view message, const Deadline& deadline) {
  std::unique_lock lock(mutex_);
  while (!idle_.empty()) {
    std::unique_ptr<Child> worker = std::move(idle_.back());
    idle_.pop_back();
    lock.unlock();
    // One that was killed while it was idle must not cost this request.
    if (send_by(*worker, message, deadline)) return worker;
    lock.lock();
  }
  auto worker = std::make_unique<Child>(std::vector<std::string>{executable_.empty() ? own_executable() : executable_,
                                                                 std::string(flag), std::string(version())},
                                        false);
  lock.unlock();
  // If it is gone already, its reply is missing.
  send_by(*worker, message, deadline);
  return worker;
}

std::string Workers::exchange(Request kind, const std::string& request, const Deadline& deadline) {
  deadline.check();
  std::unique_ptr<Child> worker = worker_given(framed(packed(kind) + request), deadline);
  std::string reply;
  while (!is_whole_message(reply)) {
    deadline.check();
    if (worker->receive(reply)) continue;
    const int status = worker->wait();
    if (status == out_of_memory) throw Failure(Code::unknown_error, lack_of_memory());
    if (status == foreign_release && !executable_.empty())
      throw Failure(Code::unknown_error, fmt::format("{} is not the val3dity command of this release", executable_));
    throw Failure(Code::unknown_error, kind == Request::repair
                                           ? fmt::format("the worker process crashed (status {})", status)
                                           : fmt::format("CGAL crashed on two solids (status {})", status));
  }
  Unpacker unpack(std::string_view(reply).substr(sizeof(size_t)));
  // A worker that has failed goes, since its state may have suffered.
  if (const auto error = unpack.get<std::optional<Error>>()) {
    if (kind == Request::repair) throw Failure(*error);
    throw Failure(Code::unknown_error, fmt::format("CGAL failed on two solids: {}", Failure(*error).what()));
  }
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(worker));
  return std::string(unpack.rest());
}

bool Workers::ask(const NefQuestion& question, const Deadline& deadline) {
  return Unpacker(exchange(Request::nef_question, packed(question), deadline)).get<bool>();
}

RepairedGeometry Workers::repair_feature(const Feature& feature, const RepairTask& task, const Services& services,
                                         const Deadline& deadline) {
  const std::string request = packed_request(feature, task, services.settings, deadline.seconds_left());
  return unpacked_geometry(exchange(Request::repair, request, deadline));
}

int Workers::serve(std::string_view release) {
  if (release != version()) return foreign_release;
  end_on_abort_for_memory("", out_of_memory);
  // CGAL does not survive being unwound.
  std::set_new_handler([] { std::_Exit(out_of_memory); });
  end_with_parent();
  LocalNef nef;
  // The run has a worker for each of its threads.
  with_threads(1, [&] {
    for (std::string size; !(size = read_exactly(sizeof(size_t))).empty();) {
      const std::string request = read_exactly(Unpacker(size).get<size_t>());
      std::string reply = packed(std::optional<Error>());
      try {
        Unpacker unpack(request);
        reply += unpack.get<Request>() == Request::repair ? answer_to_request(unpack.rest(), nef)
                                                          : packed(answer_with_nef(unpack.get<NefQuestion>()));
      } catch (const std::exception& thrown) {
        reply = packed(std::optional(error_for(thrown)));
      }
      File::of(Stream::output).write_all(framed(reply));
    }
  });
  return 0;
}

}  // namespace v3d

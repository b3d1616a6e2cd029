#include "run/workers.h"

#include <cstdlib>

#include "model/packing.h"
#include "report/remarks.h"
#include "say/kernel.h"

// A question is its length and its packed bytes. An answer is a line: "yes", "no", or what went wrong.
namespace v3d {
namespace {

/// The exit status of a worker that has run out of it.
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

}  // namespace

bool LocalNef::ask(const NefQuestion& question, const Deadline& deadline) {
  // CGAL's Nef code has static state of its own.
  static std::mutex one_at_a_time;
  deadline.check();
  const std::lock_guard lock(one_at_a_time);
  return answer_with_nef(question);
}

std::unique_ptr<Child> NefWorkers::take_worker() {
  const std::lock_guard lock(mutex_);
  if (idle_.empty())
    return std::make_unique<Child>(std::vector<std::string>{own_executable(), std::string(flag)}, false);
  std::unique_ptr<Child> worker = std::move(idle_.back());
  idle_.pop_back();
  return worker;
}

bool NefWorkers::ask(const NefQuestion& question, const Deadline& deadline) {
  deadline.check();
  std::unique_ptr<Child> worker = take_worker();
  const std::string bytes = packed(question);
  std::string answer;
  bool alive = worker->send(packed(bytes.size())) && worker->send(bytes);
  while (alive && !answer.ends_with('\n')) {
    deadline.check();
    alive = worker->receive(answer);
  }
  if (!alive) {
    const int status = worker->wait();
    throw Failure(Code::unknown_error, status == out_of_memory ? lack_of_memory() : say::cgal_crashed(status));
  }
  answer.pop_back();
  if (answer != "yes" && answer != "no") throw Failure(Code::unknown_error, say::cgal_failed(answer));
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(worker));
  return answer == "yes";
}

void NefWorkers::serve() {
  end_on_abort_for_memory("", out_of_memory);
  // CGAL does not survive being unwound.
  std::set_new_handler([] { std::_Exit(out_of_memory); });
  end_with_parent();
  for (std::string size; !(size = read_exactly(sizeof(size_t))).empty();) {
    std::string answer;
    try {
      answer = answer_with_nef(Unpacker(read_exactly(Unpacker(size).get<size_t>())).get<NefQuestion>()) ? "yes" : "no";
    } catch (const std::exception& error) {
      answer = words_of(error);
      std::ranges::replace(answer, '\n', ' ');
    }
    File::of(Stream::output).write_all(answer + "\n");
  }
}

}  // namespace v3d

//===- Terminal.cpp - What the tools show a person ------------------------===//

#include "jvm/CommandLine/Terminal.h"

#include "mlir/Pass/Pass.h"
#include "mlir/Pass/PassInstrumentation.h"
#include "mlir/Pass/PassManager.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/WithColor.h"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <unistd.h>

using namespace std::chrono_literals;

namespace mlir::jvm {

using Clock = std::chrono::steady_clock;

/// How long the terminal must have been quiet for the line to appear.
static constexpr auto patience = 500ms;
static constexpr auto tick = 100ms;

namespace {

/// Calls back before each write to a stream. LLVM flushes the stream that it is
/// tied to first, and this one always has a byte to flush.
class WriteWatcher final : public raw_ostream {
public:
  WriteWatcher(llvm::raw_fd_ostream &watched, std::function<void()> callback)
      : watched(watched), callback(std::move(callback)) {
    SetBuffered();
    *this << ' ';
    if (watched.is_displayed())
      watched.tie(this);
  }
  ~WriteWatcher() override {
    watched.tie(nullptr);
    callback = nullptr;
    flush();
  }

private:
  void write_impl(const char *, size_t) override {
    if (!callback)
      return;
    callback();
    *this << ' ';
  }
  uint64_t current_pos() const override { return 0; }

  llvm::raw_fd_ostream &watched;
  std::function<void()> callback;
};

class PassStages final : public PassInstrumentation {
public:
  PassStages(Progress &progress, size_t total)
      : progress(progress), total(total) {}

  void runBeforePass(Pass *pass, Operation *op) override {
    if (!op->getParentOp() && !pass->getArgument().empty())
      progress.begin(pass->getArgument() + ", pass " + Twine(++begun) + " of " +
                     Twine(total));
  }

private:
  Progress &progress;
  size_t begun = 0, total;
};

} // namespace

class Progress::Line {
public:
  explicit Line(StringRef tool)
      : tool(tool), out(llvm::outs(), [this] { makeRoom(); }),
        err(llvm::errs(), [this] { makeRoom(); }),
        ticker([this](const std::stop_token &stop) { run(stop); }) {}
  ~Line() {
    ticker.request_stop();
    ticker.join();
    makeRoom();
    // A terminal that has gone must not end a run that has succeeded.
    terminal.clear_error();
  }

  /// An empty stage is not shown.
  void setStage(std::string text) {
    std::scoped_lock lock(mutex);
    stage = std::move(text);
    if (stage.empty())
      erase();
  }
  double getSeconds() const {
    return std::chrono::duration<double>(Clock::now() - start).count();
  }

  std::atomic<bool> hasAppeared = false;

private:
  void makeRoom() {
    std::scoped_lock lock(mutex);
    lastWrite = Clock::now();
    erase();
  }
  void erase() {
    if (std::exchange(isShown, false))
      terminal << "\r\033[K";
  }

  void run(const std::stop_token &stop) {
    std::unique_lock lock(mutex);
    while (!wakeUp.wait_for(lock, stop, tick,
                            [&] { return stop.stop_requested(); })) {
      if (stage.empty() || Clock::now() - lastWrite < patience)
        continue;
      std::string text =
          llvm::formatv("{0}: {1} ({2:F1} s)", tool, stage, getSeconds());
      terminal << "\r" + text + "\033[K";
      hasAppeared = isShown = true;
    }
  }

  std::string tool, stage;
  const Clock::time_point start = Clock::now();
  Clock::time_point lastWrite = start;
  bool isShown = false;
  llvm::raw_fd_ostream terminal{STDERR_FILENO, /*shouldClose=*/false,
                                /*unbuffered=*/true};
  std::mutex mutex;
  std::condition_variable_any wakeUp;
  WriteWatcher out, err;
  std::jthread ticker;
};

Progress::Progress(StringRef tool, bool isWanted) {
  if (isWanted && llvm::errs().is_displayed() &&
      llvm::sys::Process::GetEnv("TERM") != "dumb")
    line = std::make_unique<Line>(tool);
}

Progress::~Progress() = default;

void Progress::begin(const Twine &stage) {
  if (line)
    line->setStage(stage.str());
}

void Progress::pause() { begin(""); }

void Progress::follow(PassManager &passes) {
  if (line)
    passes.addInstrumentation(std::make_unique<PassStages>(
        *this, llvm::count_if(passes.getPasses(), [](Pass &pass) {
          return !pass.getArgument().empty();
        })));
}

bool Progress::hasAppeared() const { return line && line->hasAppeared; }

double Progress::getSeconds() const { return line ? line->getSeconds() : 0; }

bool wouldFlood(Operation *root) {
  unsigned linesLeft = 2000;
  return root
      ->walk([&](Operation *) {
        return --linesLeft ? WalkResult::advance() : WalkResult::interrupt();
      })
      .wasInterrupted();
}

void explainWithheldIR(StringRef tool, StringRef options) {
  llvm::WithColor::note(llvm::errs(), tool)
      << "the output would flood this terminal; give " << options
      << ", pipe it, or give -o - to print it anyway\n";
}

std::string formatCount(uint64_t count) {
  return llvm::formatv("{0:N}", count);
}

} // namespace mlir::jvm

//===- System.cpp - The C library behind fixed signatures -----------------===//

#include "Runtime.h"

#include <cerrno>
#include <ctime>
#include <dirent.h>
#include <fcntl.h>
#include <initializer_list>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

static constexpr int64_t second = 1000000000;

static int64_t toNanoseconds(timespec time) {
  return time.tv_sec * second + time.tv_nsec;
}

int32_t jvmErrno() { return errno; }

int64_t jvmClock(int32_t isMonotonic) {
  timespec now = {};
  clock_gettime(isMonotonic ? CLOCK_MONOTONIC : CLOCK_REALTIME, &now);
  return toNanoseconds(now);
}

int32_t jvmProcessors() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) ? 1
                                                        : CPU_COUNT(&allowed);
}

char **jvmEnvironment() { return environ; }

int32_t jvmOpen(const char *path, int32_t flags, int32_t mode) {
  return open(path, flags | O_CLOEXEC, mode);
}

int32_t jvmStat(int32_t file, const char *path, int32_t followsLinks,
                int64_t *results) {
  struct stat status = {};
  if (!path          ? fstat(file, &status)
      : followsLinks ? stat(path, &status)
                     : lstat(path, &status))
    return -1;
  for (uint64_t value :
       {uint64_t{status.st_mode}, static_cast<uint64_t>(status.st_size),
        uint64_t{status.st_dev}, uint64_t{status.st_ino},
        uint64_t{status.st_nlink}, uint64_t{status.st_uid},
        uint64_t{status.st_gid}})
    *results++ = static_cast<int64_t>(value);
  for (timespec time : {status.st_atim, status.st_mtim, status.st_ctim})
    *results++ = toNanoseconds(time);
  return 0;
}

int32_t jvmSetModified(const char *path, int64_t nanoseconds) {
  timespec times[] = {{0, UTIME_OMIT},
                      {nanoseconds / second, nanoseconds % second}};
  return utimensat(AT_FDCWD, path, times, 0);
}

int32_t jvmAvailable(int32_t file) {
  int count = 0;
  return ioctl(file, FIONREAD, &count) ? -1 : count;
}

const char *jvmReadDirectory(void *directory) {
  dirent *entry = readdir(static_cast<DIR *>(directory));
  return entry ? entry->d_name : nullptr;
}

// Preloaded, it makes a process see WSL: its /proc/version, and its folder of drivers, are taken from under $WSL_ROOT.
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NEXT(function) ((typeof(function) *)dlsym(RTLD_NEXT, #function))

static const char *moved(const char *path) {
  static __thread char buffer[PATH_MAX];
  if (!path || (strcmp(path, "/proc/version") && strncmp(path, "/usr/lib/wsl/", strlen("/usr/lib/wsl/"))))
    return path;
  snprintf(buffer, sizeof buffer, "%s%s", getenv("WSL_ROOT"), path);
  return buffer;
}

int open64(const char *path, int flags, int mode) { return NEXT(open64)(moved(path), flags, mode); }

int stat64(const char *path, void *status) { return NEXT(stat64)(moved(path), status); }

// As stat64, for programs that were built against an older C library.
int __xstat64(__attribute__((unused)) int version, const char *path, void *status) { return stat64(path, status); }

void *dlopen(const char *path, int flags) { return NEXT(dlopen)(moved(path), flags); }

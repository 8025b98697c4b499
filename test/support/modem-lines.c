/*
 * Preloaded into a process, gives its ptys the RTS and DTR lines they lack, and appends each change to $MODEM_LINES as
 * "port rts dtr cause". As on Linux, opening a port raises both lines, and closing it drops them.
 * $MODEM_QUIRK is "exclusive" (one user at a time, as on Windows) or "no-break" (as some CDC-ACM devices).
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define MOST_FILES 4096
static struct { char port[64]; int lines; } files[MOST_FILES];

static int is_port(int fd) { return fd >= 0 && fd < MOST_FILES && files[fd].port[0]; }
static int has_quirk(const char *name) { return getenv("MODEM_QUIRK") && !strcmp(getenv("MODEM_QUIRK"), name); }

static int set_lines(int fd, int lines, const char *cause) {
  files[fd].lines = lines;
  FILE *log = fopen(getenv("MODEM_LINES"), "a");
  if (!log) return 0;
  fprintf(log, "%s %d %d %s\n", files[fd].port, !!(lines & TIOCM_RTS), !!(lines & TIOCM_DTR), cause);
  return fclose(log);
}

static int open_file(const char *path, int flags, ...) {
  va_list arguments;
  va_start(arguments, flags);
  int fd = syscall(SYS_openat, AT_FDCWD, path, flags, va_arg(arguments, int));
  va_end(arguments);
  if (fd < 0 || fd >= MOST_FILES || !(flags & O_NOCTTY) || ttyname_r(fd, files[fd].port, sizeof files[fd].port)) return fd;
  struct flock whole = {.l_type = F_WRLCK};
  if (has_quirk("exclusive") && fcntl(fd, F_OFD_SETLK, &whole) < 0) {
    files[fd].port[0] = 0;
    syscall(SYS_close, fd);
    errno = EBUSY;
    return -1;
  }
  set_lines(fd, TIOCM_RTS | TIOCM_DTR, "open");
  return fd;
}

int open(const char *, int, ...) __attribute__((alias("open_file")));
int open64(const char *, int, ...) __attribute__((alias("open_file")));

int close(int fd) {
  if (is_port(fd)) {
    set_lines(fd, 0, "close");
    files[fd].port[0] = 0;
  }
  return syscall(SYS_close, fd);
}

int ioctl(int fd, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  int *bits = va_arg(arguments, int *);
  va_end(arguments);
  if (is_port(fd)) {
    if (request == TIOCMGET) return *bits = files[fd].lines, 0;
    if (request == TIOCMSET) return set_lines(fd, *bits, "set");
    if (request == TIOCMBIS) return set_lines(fd, files[fd].lines | *bits, "set");
    if (request == TIOCMBIC) return set_lines(fd, files[fd].lines & ~*bits, "set");
    if (request == TIOCCBRK && has_quirk("no-break")) return errno = EOPNOTSUPP, -1;
  }
  return syscall(SYS_ioctl, fd, request, bits);
}

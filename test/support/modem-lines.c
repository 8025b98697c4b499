/* Preloaded into a process, gives its ptys the RTS and DTR lines they lack, and appends each change to $MODEM_LINES. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

int ioctl(int fd, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  int *bits = va_arg(arguments, int *);
  va_end(arguments);
  if (request == TIOCMGET) {
    *bits = 0;
    return 0;
  }
  if (request == TIOCMSET) {
    char port[64] = "";
    ttyname_r(fd, port, sizeof port);
    FILE *log = fopen(getenv("MODEM_LINES"), "a");
    fprintf(log, "%s %d %d\n", port, !!(*bits & TIOCM_RTS), !!(*bits & TIOCM_DTR));
    return fclose(log);
  }
  int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
  return real(fd, request, bits);
}

/* Preloaded into the real rtl_tcp, stands in for librtlsdr and a dongle whose USB is slow. Logs its bias tee to $DONGLE. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static volatile int streaming;

#define SLOWLY(name) int rtlsdr_##name() { return usleep(20000); }
int rtlsdr_set_center_freq() { return usleep(200000); }
SLOWLY(set_sample_rate) SLOWLY(set_direct_sampling) SLOWLY(set_freq_correction)
SLOWLY(set_tuner_gain) SLOWLY(set_tuner_gain_mode) SLOWLY(reset_buffer) SLOWLY(close)

int rtlsdr_get_device_count() { return 1; }
const char *rtlsdr_get_device_name() { return "dongle"; }
int rtlsdr_get_tuner_type() { return 5; }
int rtlsdr_get_tuner_gains() { return 29; }
int rtlsdr_open(void **device) { return *device = (void *)&streaming, 0; }
int rtlsdr_cancel_async() { return streaming = 0; }

int rtlsdr_get_device_usb_strings(uint32_t index, char *maker, char *product, char *serial) {
  return *maker = *product = *serial = 0;
}

int rtlsdr_set_bias_tee(void *device, int on) {
  usleep(20000);
  FILE *log = fopen(getenv("DONGLE"), "a");
  fprintf(log, "bias tee %s\n", on ? "on" : "off");
  return fclose(log);
}

int rtlsdr_read_async(void *device, void (*deliver)(unsigned char *, uint32_t, void *), void *context) {
  static unsigned char samples[16384];
  for (streaming = 1; streaming; usleep(8000)) deliver(samples, sizeof samples, context);
  return 0;
}

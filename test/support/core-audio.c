// Stands in for the macOS frameworks that the system back end calls, with their layouts and a callback from another
// thread. Device 40 plays, device 41 records what 40 has played, and both are called "Example CODEC".
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct { uint32_t selector, scope, element; } Address;
typedef struct { uint32_t count; struct { uint32_t channels, bytes; void *data; } streams[2]; } BufferList;
typedef struct { double rate; uint32_t id, flags, packetBytes, packetFrames, frameBytes, channels, bits, reserved; } Format;
typedef struct { uint32_t capacity; void *data; uint32_t size; void *user; } Buffer;
typedef struct Queue {
  void (*isBack)(void *context, struct Queue *, Buffer *);
  Buffer *_Atomic lent[64];
  _Atomic unsigned head, tail;
  int records, hasDevice;
} Queue;

uint32_t alive = 1;
static char tape[1 << 24];
static _Atomic size_t played, recorded;

int32_t AudioObjectGetPropertyData(uint32_t object, Address *at, uint32_t _, void *__, uint32_t *size, void *out) {
  uint32_t devices[] = {40, 41};
  const char *label = "Example CODEC", *uid = object == 40 ? "out" : "in";
  BufferList list = {at->scope == (object == 40 ? 'outp' : 'inpt') ? 2 : 0, {{1}, {1}}};
#define GIVE(value) do { *size = sizeof value; if (out) memcpy(out, &value, *size); return 0; } while (0)
  if (object == 1) switch (at->selector) {
    case 'dev#': GIVE(devices);
    case 'dOut': GIVE(devices[0]);
    case 'dIn ': GIVE(devices[1]);
  } else switch (at->selector) {
    case 'lnam': GIVE(label);
    case 'uid ': GIVE(uid);
    case 'livn': GIVE(alive);
    case 'slay': GIVE(list);
  }
  return 'who?';
}

int32_t AudioObjectGetPropertyDataSize(uint32_t object, Address *at, uint32_t _, void *__, uint32_t *size) {
  return AudioObjectGetPropertyData(object, at, 0, NULL, size, NULL);
}

unsigned char CFStringGetCString(const char *string, char *text, long size, uint32_t encoding) {
  return encoding == 0x08000100 && strncpy(text, string, size);
}

int32_t AudioQueueNewOutput(Format *format, void *isBack, void *context, void *loop, void *mode, uint32_t _, Queue **out) {
  if (format->id != 'lpcm' || format->flags != 9 || format->frameBytes != 4 * format->channels) return 'fmt?';
  *out = calloc(1, sizeof(Queue));
  (*out)->isBack = isBack;
  return 0;
}

int32_t AudioQueueNewInput(Format *format, void *isBack, void *context, void *loop, void *mode, uint32_t _, Queue **out) {
  int32_t status = AudioQueueNewOutput(format, isBack, context, loop, mode, _, out);
  if (status == 0) (*out)->records = 1;
  return status;
}

int32_t AudioQueueSetProperty(Queue *queue, uint32_t property, const char **uid, uint32_t size) {
  queue->hasDevice = property == 'aqcd' && size == sizeof *uid && strcmp(*uid, queue->records ? "in" : "out") == 0;
  return !queue->hasDevice;
}

int32_t AudioQueueAllocateBuffer(Queue *queue, uint32_t bytes, Buffer **out) {
  *out = malloc(sizeof(Buffer));
  **out = (Buffer){bytes, malloc(bytes)};
  return 0;
}

int32_t AudioQueueEnqueueBuffer(Queue *queue, Buffer *buffer, uint32_t _, void *__) {
  queue->lent[queue->tail % 64] = buffer;
  queue->tail++;
  return 0;
}

static void *run(void *argument) {
  for (Queue *queue = argument;; usleep(1000)) {
    if (queue->head == queue->tail) continue;
    Buffer *buffer = queue->lent[queue->head % 64];
    if (!queue->records) {
      memcpy(tape + played, buffer->data, buffer->size);
      played += buffer->size;
    } else if (played - recorded >= buffer->capacity) {
      memcpy(buffer->data, tape + recorded, buffer->size = buffer->capacity);
      recorded += buffer->size;
    } else continue;
    queue->head++;
    queue->isBack(NULL, queue, buffer);
  }
}

int32_t AudioQueueStart(Queue *queue, void *time) {
  pthread_t thread;
  return queue->hasDevice ? pthread_create(&thread, NULL, run, queue) : -1;
}

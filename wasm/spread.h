#ifndef PCRE2JS_SPREAD_H
#define PCRE2JS_SPREAD_H

#include <stdint.h>

#define EACH_UNIT(value) ((value) * UINT64_C(0x0001000100010001))

/* Turns four bytes into four units. */
static inline uint64_t spread(uint64_t bytes) {
  bytes = (bytes | bytes << 16) & UINT64_C(0x0000ffff0000ffff);
  return (bytes | bytes << 8) & EACH_UNIT(0xff);
}

#endif

/* Turns UTF-8 into the UTF-16 that the engines read, and converts positions between the two. */
#include "request.h"
#include "spread.h"

#define EACH_BYTE(value) ((value) * UINT64_C(0x0101010101010101))

static uint64_t load_word(const void *at) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
  return word;
}

EXPORT("isAscii") int is_ascii(const uint8_t *byte, uint32_t length) {
  const uint8_t *end = byte + length;
  uint64_t seen = 0;
  for (; end - byte >= 64 && (seen & EACH_BYTE(0x80)) == 0; byte += 64)
    for (int i = 0; i < 64; i += 8) seen |= load_word(byte + i);
  for (; byte < end && (seen & EACH_BYTE(0x80)) == 0; byte++) seen |= *byte;
  return (seen & EACH_BYTE(0x80)) == 0;
}

/* Decodes up to the first invalid sequence, and gives two words: the bytes read and the units written.
   It reads and writes up to a vector past the end. */
EXPORT("decodeUtf8") uint32_t *decode_utf8(const uint8_t *source, uint32_t length, PCRE2_UCHAR *target) {
  static uint32_t counts[2];
  const uint8_t *byte = source, *end = source + length;
  PCRE2_UCHAR *unit = target;
  while (byte < end) {
    uint64_t word = load_word(byte);
    uint32_t c, four = word;
    if ((four & 0x80) == 0) {
      uint64_t high = word & EACH_BYTE(0x80), units[2] = {spread(four), spread(word >> 32)};
      memcpy(unit, units, sizeof units);
      /* A step of a fixed size lets the processor run ahead. */
      if (high == 0 && end - byte >= 8) {
        byte += 8, unit += 8;
        continue;
      }
      ptrdiff_t run = __builtin_ctzll(high | UINT64_C(1) << 63) / 8;
      if (run > end - byte) run = end - byte;
      byte += run, unit += run;
    } else if ((four & 0xc0e0) == 0x80c0) {
      c = (four & 0x1f) << 6 | (four >> 8 & 0x3f);
      if (c < 0x80 || end - byte < 2) break;
      *unit++ = c, byte += 2;
    } else if ((four & 0xc0c0f0) == 0x8080e0) {
      c = (four & 0x0f) << 12 | (four >> 2 & 0xfc0) | (four >> 16 & 0x3f);
      if (c < 0x800 || c - 0xd800 < 0x800 || end - byte < 3) break;
      *unit++ = c, byte += 3;
    } else {
      c = (four & 0x07) << 18 | (four << 4 & 0x3f000) | (four >> 10 & 0xfc0) | (four >> 24 & 0x3f);
      if ((four & 0xc0c0c0f8) != 0x808080f0 || c - 0x10000 > 0xfffff || end - byte < 4) break;
      *unit++ = 0xd7c0 + (c >> 10), *unit++ = 0xdc00 + (c & 0x3ff), byte += 4;
    }
  }
  counts[0] = byte - source;
  counts[1] = unit - target;
  return counts;
}

/* Has bit 15 of each unit set if that is at least `bound`, a power of two. */
static uint64_t at_least(uint64_t units, uint32_t bound) {
  return (((units & EACH_UNIT(0x7fff)) + EACH_UNIT(0x8000 - bound)) | units) & EACH_UNIT(0x8000);
}

/* The bytes that these units were decoded from. Each half of a pair counts for two. */
EXPORT("utf8Length") uint32_t utf8_length(const PCRE2_UCHAR *unit, uint32_t length) {
  const PCRE2_UCHAR *end = unit + length;
  for (; end - unit >= 4; unit += 4) {
    uint64_t units = load_word(unit);
    if ((units & EACH_UNIT(0xff80)) == 0) continue;
    uint64_t no_surrogates = at_least(units ^ EACH_UNIT(0xd800), 0x800);
    length += __builtin_popcountll(at_least(units, 0x80) | (at_least(units, 0x800) & no_surrogates) >> 1);
  }
  for (; unit < end; unit++) length += (*unit >= 0x80) + (*unit >= 0x800 && *unit >> 11 != 0x1b);
  return length;
}

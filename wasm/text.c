/* Prepares copies of JavaScript strings. */
#include "request.h"
#include "spread.h"

#define REPLACEMENT 0xfffd

static int is_lead(uint32_t unit) { return (unit & 0xfc00) == 0xd800; }
static int is_trail(uint32_t unit) { return (unit & 0xfc00) == 0xdc00; }

/* Whether none of 16 units is a surrogate or above one: adding 0x2800 to such a unit would carry out of it. */
static int are_below_surrogates(const PCRE2_UCHAR *units) {
  uint64_t words[4], carries = 0;
  memcpy(words, units, sizeof words);
  for (int i = 0; i < 4; i++) carries |= words[i] & ((words[i] & EACH_UNIT(0x7fff)) + EACH_UNIT(0x2800));
  return (carries & EACH_UNIT(0x8000)) == 0;
}

/* Puts U+FFFD for each lone surrogate, and returns whether there was one. */
EXPORT("repairSurrogates") int repair_surrogates(PCRE2_UCHAR *unit, uint32_t length) {
  PCRE2_UCHAR *end = unit + length;
  int repaired = 0;
  while (unit < end) {
    while (end - unit >= 16 && are_below_surrogates(unit)) unit += 16;
    for (PCRE2_UCHAR *stop = end - unit > 16 ? unit + 16 : end; unit < stop; unit++) {
      if (is_lead(*unit) && unit + 1 < end && is_trail(unit[1])) {
        unit++;
      } else if (is_lead(*unit) || is_trail(*unit)) {
        *unit = REPLACEMENT;
        repaired = 1;
      }
    }
  }
  return repaired;
}

/* Fills `length` units from the bytes in their second half. Writing never overtakes reading. */
EXPORT("widen") void widen(PCRE2_UCHAR *unit, uint32_t length) {
  const uint8_t *byte = (const uint8_t *)unit + length, *end = byte + length;
  for (; end - byte >= 8; byte += 8, unit += 8) {
    uint64_t eight;
    memcpy(&eight, byte, sizeof eight);
    uint64_t words[2] = {spread((uint32_t)eight), spread(eight >> 32)};
    memcpy(unit, words, sizeof words);
  }
  while (byte < end) *unit++ = *byte++;
}
